"""Computational commutative algebra: exact and fast.

>>> R, (x, y, z) = es.ring("x, y, z")
>>> axes = es.Ideal(x * y, x * z, y * z)
>>> len(axes.primes()), axes.dimension(), axes.betti().totals()
(3, 1, [1, 3, 2])

Every method that computes takes the keywords of `Limits`, such as `timeout=` and `threads=`.
"""

from ._functions import ring, solve
from ._groebner import groebner
from ._native import (
    BettiTable,
    Cone,
    FreeModule,
    GroebnerBasis,
    HilbertScheme,
    HilbertSeries,
    Ideal,
    Lattice,
    Matrix,
    Module,
    ModuleMap,
    NumericalSemigroup,
    Polynomial,
    Presentation,
    Resolution,
    Ring,
    RingMap,
    Span,
    Submodule,
    Vector,
    __version__,
    ehrhart_series,
    extreme_rays,
    green_bound,
    hierarchical_model,
    is_hilbert_function,
    macaulay_bound,
    minimize,
    orbits,
    partition_identities,
    read,
    solve_in_integers,
    table_symmetries,
)
from ._sage import from_sage, to_sage
from ._sympy import from_sympy, to_sympy
from .errors import (
    DivisionByZeroError,
    Error,
    InfiniteError,
    InputError,
    InternalError,
    LimitError,
    ParseError,
    TimeLimitError,
)
from .limits import Limits, defaults
from .results import Inequality, Solution

__all__ = [
    "BettiTable",
    "Cone",
    "DivisionByZeroError",
    "Error",
    "FreeModule",
    "GroebnerBasis",
    "HilbertScheme",
    "HilbertSeries",
    "Ideal",
    "Inequality",
    "InfiniteError",
    "InputError",
    "InternalError",
    "Lattice",
    "LimitError",
    "Limits",
    "Matrix",
    "Module",
    "ModuleMap",
    "NumericalSemigroup",
    "ParseError",
    "Polynomial",
    "Presentation",
    "Resolution",
    "Ring",
    "RingMap",
    "Solution",
    "Span",
    "Submodule",
    "TimeLimitError",
    "Vector",
    "__version__",
    "defaults",
    "ehrhart_series",
    "extreme_rays",
    "from_sage",
    "from_sympy",
    "green_bound",
    "groebner",
    "hierarchical_model",
    "is_hilbert_function",
    "macaulay_bound",
    "minimize",
    "orbits",
    "partition_identities",
    "read",
    "ring",
    "solve",
    "solve_in_integers",
    "table_symmetries",
    "to_sage",
    "to_sympy",
]
