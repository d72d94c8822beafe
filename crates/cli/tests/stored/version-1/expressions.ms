# Names, fields and expressions.
α, x[1]
Q[a]/(a^2-5)
order: lex
α·(a − 1) = 4*x[1]
(x[1] + 0.5)**2
