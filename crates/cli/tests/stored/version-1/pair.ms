x, y
0
x^2 - 1/4, x - y
