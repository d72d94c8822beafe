//! Random homogeneous elements.

use crate::{Element, Error, ErrorKind, Result, Span};

impl<E: Element> Span<E> {
    /// A random element of a degree, which has an entry for each row of the grading. It is a combination of homogeneous
    /// generators by [random forms](crate::Ring::random_form), and the same seed always gives the same one.
    ///
    /// ```
    /// use escalier_groebner::{Ideal, Rationals, Ring};
    ///
    /// let point = Ideal::parse(&Ring::new(Rationals, ["x", "y", "z"])?, "x, y")?;
    /// let conic = point.random_element(&[2], 7)?;
    /// assert!(point.contains(&conic)? && conic.len() == 5);
    /// # Ok::<(), escalier_groebner::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`ErrorKind::NotHomogeneous`] unless the span is homogeneous, or as [`Ring::random_form`](crate::Ring::random_form).
    pub fn random_element(&self, degree: &[i64], seed: u64) -> Result<E> {
        let (flat, module) = (E::flat_ring(self.parent()), E::free_module(self.parent()));
        let (ring, rows) = (module.ring().with_control(self.control().clone()), flat.grading().rank());
        if degree.len() != rows {
            return Err(Error::new(
                ErrorKind::Invalid,
                format!("expected a degree of length {rows}, not {}", degree.len()),
            ));
        }
        let mut sum = flat.zero();
        for (g, index) in self.graded()?.generators().iter().map(E::flat).zip(0u64..) {
            let Some(own) = g.multidegree()? else { continue };
            let rest = Vec::from_iter(degree.iter().zip(own).map(|(degree, own)| degree.saturating_sub(own)));
            sum = (sum + g.times_flat(&ring.random_form(&rest, seed.wrapping_add(index << 32))?)?)?;
        }
        Ok(E::from_flat(self.parent(), sum))
    }
}
