t
0
t^5, t
