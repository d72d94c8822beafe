//! The Python classes, and how each is made from the library's type and is pickled. Their methods are in the other
//! files, by topic.
//!
//! A pickle holds the library's serde form as JSON, so it keeps opening in later releases.

use crate::call::{compute, run};
use crate::errors::{Outcome, invalid};
use crate::held::{Held, Kind};
use crate::library as es;
use crate::reply::{Answer, Reply};
use pyo3::prelude::*;
use pyo3::types::PyType;
use serde::Serialize;
use serde::de::DeserializeOwned;

fn store(value: impl Serialize + Send + 'static) -> Outcome<String> {
    compute(None, move |_| serde_json::to_string(&value).map_err(|error| invalid(error.to_string())))
}

fn load<T: DeserializeOwned>(text: &str) -> es::Result<T> {
    serde_json::from_str(text).map_err(|error| invalid(format!("cannot read the pickle: {error}")))
}

fn reduction(object: &Bound<PyAny>, text: String) -> Answer {
    (object.get_type().getattr("_load")?.unbind(), (text,)).reply()
}

/// Declares classes that each hold one value of the library.
macro_rules! classes {
    ($($(#[$attribute:meta])* $class:ident($value:ty) $(as $protocol:ident)?;)*) => {$(
        $(#[$attribute])*
        #[pyclass(frozen, module = "escalier" $(, $protocol)?)]
        pub(crate) struct $class(pub(crate) $value);

        impl Reply for $value {
            fn into_python(self, py: Python) -> Answer {
                Ok(Py::new(py, $class(self))?.into_any())
            }
        }

        #[pymethods]
        impl $class {
            fn __reduce__(slf: &Bound<Self>) -> Answer {
                reduction(slf, store(slf.get().0.clone())?)
            }

            #[classmethod]
            fn _load(_class: &Bound<PyType>, text: String) -> Answer {
                run(None, move |_| load::<$value>(&text))
            }
        }
    )*};
}

/// Makes objects equal when their stored forms are.
macro_rules! compared_as_stored {
    ($($class:ident),*) => {$(
        #[pymethods]
        impl $class {
            fn __eq__(&self, other: &Self) -> Outcome<bool> {
                Ok(store(self.0.clone())? == store(other.0.clone())?)
            }

            fn __hash__(&self) -> Outcome<u64> {
                Ok(hash(store(self.0.clone())?))
            }
        }
    )*};
}

pub(crate) fn hash(value: impl std::hash::Hash) -> u64 {
    std::hash::BuildHasher::hash_one(&std::hash::BuildHasherDefault::<std::hash::DefaultHasher>::new(), value)
}

/// A reduced basis, and whether it is that of an ideal.
#[derive(Clone, Serialize, serde::Deserialize)]
pub(crate) struct BasisOf {
    pub(crate) kind: Kind,
    pub(crate) module: es::FreeModule,
    pub(crate) basis: es::GroebnerBasis<es::Vector>,
}

classes! {
    /// A polynomial ring: named variables, a field, a term order and a grading. Calling it makes a polynomial.
    ///
    /// The field and the order are written as in an ideal file. The fields are "Q", "GF(7)" or 7, "Q[i]/(i^2+1)",
    /// "GF(2)[w]/(w^2+w+1)", "Q(a,b)" and "GF(7)(a)". A grading is a weight for each variable, or several rows of them.
    ///
    ///     >>> R = es.Ring("x1..x3", "GF(7)", order="lex")
    ///     >>> R("(x1 + x3)^7")
    ///     x1^7 + x3^7
    Ring(es::Ring);

    /// A polynomial. It is immutable, and its operators take `int` and `Fraction` too.
    ///
    /// Iterating gives its terms from the leading one down, each as exponents and a coefficient. A coefficient in Q is an
    /// `int` or a `Fraction`, one in GF(p) an `int` from -p/2 to p/2, and one in any other field a constant polynomial.
    ///
    ///     >>> R, (x, y) = es.ring("x, y")
    ///     >>> f = (x - y / 2) ** 2
    ///     >>> f
    ///     x^2 - x*y + 1/4*y^2
    ///     >>> dict(f)
    ///     {(2, 0): 1, (1, 1): -1, (0, 2): Fraction(1, 4)}
    Polynomial(es::Polynomial);

    /// A graded free module over a ring. Calling it makes a vector. `R**n` is the free module of rank n.
    ///
    /// `shifts` are the degrees of the basis vectors. `positions` is "top" (term over position) or "pot".
    ///
    ///     >>> R, (x, y) = es.ring("x, y")
    ///     >>> es.FreeModule(R, shifts=[0, 1])([x**2, y]).degree()
    ///     2
    FreeModule(es::FreeModule);

    /// A vector of polynomials. It is a sequence of its components.
    ///
    ///     >>> R, (x, y) = es.ring("x, y")
    ///     >>> y * es.Vector([x, 1]) - es.Vector([0, y])
    ///     Vector([x*y, 0])
    Vector(es::Vector) as sequence;

    /// A matrix of polynomials, given by its rows. `@` multiplies it by a matrix or a vector.
    ///
    ///     >>> R, (x, y, z, w) = es.ring("x, y, z, w")
    ///     >>> es.Matrix([[x, y, z], [y, z, w]]).minors(2).degree()
    ///     3
    Matrix(es::Matrix);

    /// A reduced Gröbner basis: a sequence of monic elements by increasing leading monomial. An element becomes a Python
    /// object only when it is read.
    GroebnerBasis(BasisOf) as sequence;

    /// A map of algebras R/I → S/J, given by the images of the variables of R. Calling it maps a polynomial.
    ///
    /// `source` and `target` are each a ring, or an ideal that stands for its quotient ring.
    ///
    ///     >>> line, (t,) = es.ring("t")
    ///     >>> es.RingMap(es.Ring("x, y"), line, [t**2, t**3]).kernel()
    ///     Ideal(x^3 - y^2)
    RingMap(es::RingMap);

    /// A map of modules, given by the images of the generators. Calling it maps a vector.
    ///
    ///     >>> R, (x, y) = es.ring("x, y")
    ///     >>> M = es.Module(es.Ideal(x * y))
    ///     >>> es.ModuleMap(M, M, [[x]]).kernel().source.annihilator()
    ///     Ideal(x)
    ModuleMap(es::ModuleMap);

    /// A free resolution F0 ← F1 ← …. It is a sequence of its matrices, of which the first goes from F1 to F0.
    ///
    ///     >>> R, (x, y, z) = es.ring("x, y, z")
    ///     >>> [d.shape for d in es.Ideal(x, y, z).resolution()]
    ///     [(1, 3), (3, 3), (3, 1)]
    Resolution(es::Complex) as sequence;

    /// The graded Betti numbers. `table[i, d]` is the number of generators of degree d in the i-th free module, and
    /// iterating gives `((i, d), number)` for each that is not zero.
    BettiTable(es::BettiTable);

    /// A Hilbert series, as a rational function. `series[d]` is the Hilbert function at the degree d.
    ///
    /// Iterating gives its coefficients without end, from degree 0 or the first degree below that.
    ///
    ///     >>> R, (x, y, z) = es.ring("x, y, z")
    ///     >>> series = es.Ideal(x * z - y**2).hilbert_series()
    ///     >>> series[:4], series[10**9], series.polynomial()
    ///     ([1, 3, 5, 7], 2000000001, 2*t + 1)
    HilbertSeries(es::HilbertSeries);

    /// The Hilbert scheme of the projective space with so many variables, for a Hilbert polynomial in t.
    ///
    /// It is embedded through `degree`, which by default is the Gotzmann number.
    ///
    ///     >>> len(es.HilbertScheme("3*t + 1", 4).borel_ideals())
    ///     3
    HilbertScheme(es::HilbertScheme);

    /// The subgroup of Z^n that the rows of a matrix generate. `Lattice.kernel` gives the solutions of Ax = 0.
    ///
    /// A matrix is a list of rows or a NumPy array of integers. Iterating gives an LLL-reduced basis.
    ///
    ///     >>> cubic = es.Lattice.kernel([[1, 1, 1, 1], [0, 1, 2, 3]])
    ///     >>> len(cubic.markov_basis()), len(cubic.graver_basis())
    ///     (3, 5)
    Lattice(es::Lattice);

    /// The convex cone of the nonnegative combinations of some `rays`, plus any combinations of some `lines`.
    ///
    ///     >>> es.Cone([[1, 0], [1, 1], [1, 2]]).facets()
    ///     [[0, 1], [2, -1]]
    Cone(es::Cone);

    /// The sums of some natural numbers without a common factor. Iterating gives its generators.
    ///
    ///     >>> es.NumericalSemigroup([6, 9, 20]).frobenius_number()
    ///     43
    NumericalSemigroup(es::NumericalSemigroup);
}

compared_as_stored!(Ring, FreeModule, Matrix, GroebnerBasis, RingMap, ModuleMap, Resolution, BettiTable);
compared_as_stored!(HilbertScheme, Lattice, NumericalSemigroup);

/// A free module F with a submodule N; for an ideal I of a ring R, these are R and I.
///
/// This is the base class of `Ideal`, `Submodule` and `Module`. Its methods are about the quotient F/N or R/I.
#[pyclass(frozen, subclass, module = "escalier")]
pub(crate) struct Presentation(pub(crate) Held);

/// All combinations of some generators with polynomial coefficients: the base class of `Ideal` and `Submodule`.
///
/// It is a sequence of its generators. `==`, `<=` and `in` ask about the span, and so compute a Gröbner basis, which is
/// kept. `+`, `*` and `&` are the sum, the product and the intersection.
#[pyclass(frozen, subclass, sequence, extends = Presentation, module = "escalier")]
pub(crate) struct Span(pub(crate) Held);

/// The ideal of some generators, which are given one by one or as a list.
///
/// A generator is a polynomial, a number, a string or a SymPy expression. Without `ring`, the ring is that of the
/// polynomials among them, or else has the names that occur as its variables, over Q.
///
///     >>> R, (x, y, z) = es.ring("x, y, z")
///     >>> cubic = es.Ideal(y - x**2, z - x**3)
///     >>> y**3 - z**2 in cubic, cubic.dimension()
///     (True, 1)
#[pyclass(frozen, extends = Span, module = "escalier")]
pub(crate) struct Ideal(pub(crate) Held);

/// The submodule that some vectors generate in a free module. Each vector may be a list of its components.
///
///     >>> R, (x, y) = es.ring("x, y")
///     >>> [x * y, 0] in es.Submodule([x, y], [0, y])
///     True
#[pyclass(frozen, extends = Span, module = "escalier")]
pub(crate) struct Submodule(pub(crate) Held);

/// The quotient F/N of a free module F, its cover, by a submodule N, its relations.
///
/// `Module(I)` is R/I, `Module(N)` is F/N, and for a ring or a free module it has no relations. Two modules are equal if
/// they have the same cover and relations. `+` is the direct sum, and `*` the tensor product.
///
///     >>> R, (x, y) = es.ring("x, y")
///     >>> k = es.Module(es.Ideal(x, y))
///     >>> [k.tor(i, k).degree() for i in range(3)]
///     [1, 2, 1]
#[pyclass(frozen, extends = Presentation, module = "escalier")]
pub(crate) struct Module(pub(crate) Held);

impl Held {
    pub(crate) fn as_span(&self) -> PyClassInitializer<Span> {
        PyClassInitializer::from(Presentation(self.clone())).add_subclass(Span(self.clone()))
    }

    pub(crate) fn as_module(&self) -> PyClassInitializer<Module> {
        PyClassInitializer::from(Presentation(self.clone())).add_subclass(Module(self.clone()))
    }
}

impl Reply for Held {
    fn into_python(self, py: Python) -> Answer {
        Ok(match self.kind {
            Kind::Ideal => Py::new(py, self.as_span().add_subclass(Ideal(self)))?.into_any(),
            Kind::Submodule => Py::new(py, self.as_span().add_subclass(Submodule(self)))?.into_any(),
        })
    }
}

impl Reply for es::Ideal {
    fn into_python(self, py: Python) -> Answer {
        Kind::Ideal.hold(self.to_submodule()).into_python(py)
    }
}

impl Reply for es::Submodule {
    fn into_python(self, py: Python) -> Answer {
        Kind::Submodule.hold(self).into_python(py)
    }
}

impl Reply for es::Module {
    fn into_python(self, py: Python) -> Answer {
        Ok(Py::new(py, Kind::Submodule.hold(self.relations().clone()).as_module())?.into_any())
    }
}

#[pymethods]
impl Presentation {
    fn __reduce__(slf: &Bound<Self>) -> Answer {
        let span = slf.get().0.peek().clone();
        reduction(slf, store(span)?)
    }

    #[classmethod]
    fn _load(class: &Bound<PyType>, text: String) -> Answer {
        let span: es::Submodule = compute(None, move |_| load(&text))?;
        match () {
            () if class.is_subclass_of::<Module>()? => es::Module::quotient(span).reply(),
            () if class.is_subclass_of::<Ideal>()? => {
                span.to_ideal().ok_or(invalid("the pickle holds no ideal"))?.reply()
            }
            () => span.reply(),
        }
    }
}
