//! Complexes of free modules, free resolutions with their maps, and the functors that are derived from them.

mod functors;
mod homology;
mod koszul;
mod resolution;
mod route;
#[cfg(feature = "serde")]
mod serial;
#[cfg(test)]
mod tests;
mod ungraded;

pub use functors::Hom;

use crate::{
    BettiTable, Control, Error, ErrorKind, Field, FreeModule, Ideal, Matrix, Module, Options, Result, Ring, Vector,
};
use escalier_control::counted;

/// A complex F₀ ← F₁ ← … ← Fₙ of free modules, over a polynomial ring S or a quotient S/I.
///
/// Over S/I the modules and the matrices are written over S, and stand for their classes.
#[derive(Clone, Debug)]
pub struct Complex<F: Field> {
    /// S/I as a module. It carries the control and the options.
    base: Module<F>,
    /// One more than there are maps.
    modules: Vec<FreeModule<F>>,
    maps: Vec<Matrix<F>>,
}

impl<F: Field> Complex<F> {
    /// The complex over S in which `maps[i]` goes from `modules[i + 1]` to `modules[i]`.
    ///
    /// The modules give the degrees: the shifts of the matrices' own targets play no part.
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] if the numbers or the sizes do not fit, or two consecutive maps do not compose to zero.
    /// [`ErrorKind::MixedRings`] if the rings differ.
    pub fn new(modules: Vec<FreeModule<F>>, maps: &[Matrix<F>]) -> Result<Self> {
        Self::over(None, modules, maps)
    }

    /// As [`new`](Self::new), but over S/I if `ideal` is I.
    fn over(ideal: Option<&Ideal<F>>, modules: Vec<FreeModule<F>>, maps: &[Matrix<F>]) -> Result<Self> {
        let invalid = |message: String| Err(Error::new(ErrorKind::Invalid, message));
        if modules.len() != maps.len() + 1 {
            return invalid(format!(
                "a complex with {} needs {}, not {}",
                counted(maps.len(), "map", "maps"),
                counted(maps.len() + 1, "module", "modules"),
                modules.len()
            ));
        }
        let ring = modules[0].ring();
        let base = ring_module(ring)?.base(ideal.map_or(&[], Ideal::generators))?;
        let vanishes = |v: Vector<F>| match ideal {
            Some(ideal) if !v.is_zero() => v.components().iter().try_fold(true, |all, f| Ok(all && ideal.contains(f)?)),
            _ => Ok::<_, Error>(v.is_zero()),
        };
        let mut complex = Self::starting(base, &modules[0]);
        for (i, (map, source)) in maps.iter().zip(&modules[1..]).enumerate() {
            ring.check_same(source.ring())?;
            ring.check_same(map.ring())?;
            let ((a, b), (c, d)) = (map.size(), (modules[i].rank(), source.rank()));
            if (a, b) != (c, d) {
                return invalid(format!("the map from module {} is {a}×{b}, but the ranks ask for {c}×{d}", i + 1));
            }
            if let Some(previous) = complex.maps.last() {
                for column in map.columns() {
                    ring.control().check()?;
                    if !vanishes(previous.apply(column)?)? {
                        return invalid(format!("the maps from modules {} and {i} do not compose to zero", i + 1));
                    }
                }
            }
            complex.push(source, map.columns())?;
        }
        Ok(complex)
    }

    /// The same complex, whose computations `control` stops and watches.
    #[must_use]
    pub fn with_control(self, control: Control) -> Self {
        Self { base: self.base.with_control(control), ..self }
    }

    /// The same complex, which computes by `options`.
    #[must_use]
    pub fn with_options(self, options: Options) -> Self {
        Self { base: self.base.with_options(options), ..self }
    }

    /// F₀, …, Fₙ.
    pub fn modules(&self) -> &[FreeModule<F>] {
        &self.modules
    }

    /// The differentials. The one at index i goes from Fᵢ₊₁ to Fᵢ.
    pub fn maps(&self) -> &[Matrix<F>] {
        &self.maps
    }

    /// The number of maps.
    pub fn length(&self) -> usize {
        self.maps.len()
    }

    /// How many basis vectors each module has in each degree. For a minimal resolution these are the Betti numbers.
    ///
    /// # Errors
    /// [`ErrorKind::NotHomogeneous`] unless every map keeps degrees, and I is homogeneous.
    pub fn betti(&self) -> Result<BettiTable> {
        self.base.graded()?;
        for (i, (map, source)) in self.maps.iter().zip(&self.modules[1..]).enumerate() {
            for (column, shift) in map.columns().iter().zip(source.shifts()) {
                if !column.is_homogeneous() || column.multidegree()?.is_some_and(|degree| degree != *shift) {
                    let message = format!("Betti numbers need degrees, but map {} is not homogeneous", i + 1);
                    return Err(Error::new(ErrorKind::NotHomogeneous, message));
                }
            }
        }
        let modules = self.modules.iter().enumerate();
        Ok(BettiTable::from_entries(modules.flat_map(|(i, f)| f.shifts().iter().map(move |d| (i, d.clone(), 1)))))
    }

    fn starting(base: Module<F>, first: &FreeModule<F>) -> Self {
        Self { base, modules: vec![first.clone()], maps: Vec::new() }
    }

    fn last(&self) -> &FreeModule<F> {
        &self.modules[self.length()]
    }

    /// Appends a module, and the images of its basis. They need only have the length of the last module's vectors.
    fn push(&mut self, source: &FreeModule<F>, images: &[Vector<F>]) -> Result<()> {
        let target = self.last();
        let map = Matrix::from_columns(target, target.adopt_all(images)?)?;
        self.maps.push(map);
        self.modules.push(source.clone());
        Ok(())
    }
}

/// S as a module over itself.
fn ring_module<F: Field>(ring: &Ring<F>) -> Result<Module<F>> {
    Ok(Module::free(&FreeModule::new(ring, 1)?))
}
