# The curve (t, t^2, t^3).
x, y, z
32003
y = x^2,
z = x^3
