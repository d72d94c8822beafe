//! The verbs, which are the programs of 4ti2, and the files that each reads.

use clap::ValueEnum;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(super) enum Verb {
    /// A minimal Markov basis (.sign, .cost, .zsol, .weights)
    Markov,
    /// The reduced Gröbner basis (.sign, .cost, .zsol, .weights)
    Groebner,
    /// The same, for a project with a basis in .gro.start
    Walk,
    /// The points of .feas, reduced by the basis in .gro (.sign, .cost)
    Normalform,
    /// A cheapest solution (.cost, .rhs or .zsol, .sign, .rel, .lb, .ub)
    Minimize,
    /// The Graver basis (.sign, .rel, .lb, .ub)
    Graver,
    /// The Hilbert basis (.sign, .rel, .lb, .ub)
    Hilbert,
    /// All integer solutions of a system (.rhs, .sign, .rel, .lb, .ub)
    Zsolve,
    /// A basis of the lattice
    Zbasis,
    /// The extreme rays of a cone (.sign, .rel)
    Rays,
    /// The primitive vectors of minimal support (.sign, .rel)
    Circuits,
    /// All rational solutions of a homogeneous system (.sign, .rel)
    Qsolve,
    /// For the operand N, the primitive partition identities with terms up to N
    Ppi,
    /// The matrix of the hierarchical model in PROJECT.mod
    Genmodel,
    /// For the operands A B C D PROJECT, the symmetries of a table of that size
    Gensymm,
    /// Converts the matrix in a file, or selects from it, by one of the operations below
    Output,
    /// For the operand FOLDER, makes links there that behave as 4ti2's programs
    Links,
}

impl Verb {
    pub(super) fn name(self) -> String {
        self.to_possible_value().map_or_else(String::new, |value| value.get_name().into())
    }

    /// The verbs that are programs of 4ti2.
    pub(super) fn programs() -> impl Iterator<Item = Self> {
        Self::value_variants().iter().copied().filter(|&verb| verb != Self::Links)
    }

    /// The endings of the files that bear on the result. A `.rel` of equations changes nothing, so most verbs take one.
    pub(super) fn honours(self) -> &'static [&'static str] {
        match self {
            Self::Markov | Self::Groebner | Self::Walk => {
                &["lat", "rel", "sign", "cost", "zsol", "weights", "weights.max"]
            }
            Self::Normalform => &["lat", "rel", "sign", "cost"],
            Self::Minimize => &["lat", "rel", "sign", "cost", "rhs", "zsol", "lb", "ub"],
            Self::Graver | Self::Hilbert => &["lat", "rel", "sign", "lb", "ub"],
            Self::Zsolve => &["lat", "rel", "sign", "lb", "ub", "rhs"],
            Self::Rays | Self::Circuits | Self::Qsolve => &["rel", "sign"],
            _ => &[],
        }
    }

    /// Whether 4ti2 passes over a file that this verb does not honour. It refuses the others.
    pub(super) fn ignores(self, end: &str) -> bool {
        end != "rhs" || matches!(self, Self::Zbasis | Self::Rays | Self::Circuits | Self::Qsolve)
    }
}
