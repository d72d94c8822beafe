import random

import pytest

import escalier as es

# One field of each kind.
FIELDS = ["Q", "GF(7)", f"GF({2**127 - 1})", "Q[i]/(i^2+1)", "GF(2)[w]/(w^2+w+1)", "Q(a,b)", "GF(5)(a)"]


@pytest.fixture(params=FIELDS)
def field(request):
    return request.param


@pytest.fixture
def hard():
    """An ideal whose basis takes far longer than any test: the cyclic 11-roots."""
    R, x = es.ring(11, 32003)
    sums = [sum(R("*".join(str(x[(i + j) % 11]) for j in range(k))) for i in range(11)) for k in range(1, 11)]
    return es.Ideal(*sums, R("*".join(R.variables)) - 1)


@pytest.fixture
def rng():
    return random.Random(1)
