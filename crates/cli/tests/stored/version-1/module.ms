x, y
GF(7)
order: weights:1,2
grading: 1 1; 0 1
shifts: 0 1; 0 0
positions: pot
[2*x*y, 2*y]
