//! A complex over S/I is stored as I, its modules, and the columns of its maps. Reading checks that it is a complex.

use crate::{Complex, Field, FreeModule, Ideal, Matrix, Result, Vector};
use escalier_control::serial::require;
use escalier_control::stored_as;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
#[serde(rename = "Complex", bound = "", deny_unknown_fields)]
struct ComplexForm<F: Field> {
    modulo: Vec<String>,
    modules: Vec<FreeModule<F>>,
    maps: Vec<Vec<String>>,
}

impl<F: Field> ComplexForm<F> {
    fn of(complex: &Complex<F>) -> Self {
        let modulo = complex.base.relations().generators().iter().flat_map(Vector::components);
        let maps = complex.maps.iter().map(|map| map.columns().iter().map(ToString::to_string).collect()).collect();
        Self { modulo: modulo.map(|f| f.to_string()).collect(), modules: complex.modules.clone(), maps }
    }

    fn read(self) -> Result<Complex<F>> {
        require(self.modules.len() == self.maps.len() + 1, "a complex needs one more module than maps")?;
        let ring = self.modules[0].ring();
        let ideal = Ideal::new(ring, self.modulo.iter().map(|text| ring.parse(text)).collect::<Result<Vec<_>>>()?)?;
        let map = |(target, columns): (&FreeModule<F>, &Vec<String>)| {
            Matrix::from_columns(target, columns.iter().map(|text| target.parse(text)).collect::<Result<Vec<_>>>()?)
        };
        let maps = self.modules.iter().zip(&self.maps).map(map).collect::<Result<Vec<_>>>()?;
        Complex::over(Some(&ideal), self.modules, &maps)
    }
}

stored_as!(Complex<F>: ComplexForm<F>);
