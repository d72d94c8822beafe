x, y, z, w
0
x*z - y^2, x*w - y*z, y*w - z^2
