//! The library, with its generic types fixed to the field that is chosen at run time. Other files call it `es`, since
//! the Python classes have the same names.

pub(crate) use escalier_facade::*;

pub(crate) type Ring = escalier_facade::Ring<DynField>;
pub(crate) type Polynomial = escalier_facade::Polynomial<DynField>;
pub(crate) type FreeModule = escalier_facade::FreeModule<DynField>;
pub(crate) type Vector = escalier_facade::Vector<DynField>;
pub(crate) type Matrix = escalier_facade::Matrix<DynField>;
pub(crate) type Ideal = escalier_facade::Ideal<DynField>;
pub(crate) type Submodule = escalier_facade::Submodule<DynField>;
pub(crate) type Module = escalier_facade::Module<DynField>;
pub(crate) type ModuleMap = escalier_facade::ModuleMap<DynField>;
pub(crate) type Complex = escalier_facade::Complex<DynField>;
pub(crate) type RingMap = escalier_facade::RingMap<DynField>;
