//! The multiplicities of the solutions of a system over Q.
//!
//! The matrix of a separating linear form has the characteristic polynomial χ = ∏(t − tⱼ)^mⱼ (Stickelberger). Conjugate
//! solutions have the same multiplicity, so χ is a product of powers of the factors of f = ∏(t − tⱼ) over Q. Their
//! exponents are the same modulo any prime that leaves f squarefree.

use crate::{Control, Field, PrimeField, Rational, Rationals, Residue, Result};
use escalier_arith::Univariate;
use escalier_arith::lift::Primes;

/// The polynomial f · χ′/χ, whose quotient by f′ at a root of f is the multiplicity.
pub(super) fn numerator(
    f: &Univariate<Rationals>,
    matrix: &[Vec<Rational>],
    control: &Control,
) -> Result<Vec<Rational>> {
    let mut sum = Univariate::new(Rationals, []);
    for field in Primes::new(0) {
        let image = |row: &[Rational]| row.iter().map(|c| field.fraction(c)).collect::<Option<Vec<_>>>();
        let Some(matrix) = matrix.iter().map(|row| image(row)).collect() else { continue };
        let parts = characteristic_polynomial(field, matrix, control)?.squarefree_factors(control)?;
        if parts.iter().map(|part| part.0.degree()).sum::<Option<usize>>() != f.degree() {
            continue;
        }
        for (g, _) in if parts.len() == 1 { vec![(f.clone(), 1)] } else { f.factors(control)? } {
            // By Gauss's lemma the prime divides no denominator of a monic factor of χ.
            let residue = Univariate::new(field, image(g.monic().coefficients()).expect("χ has an image"));
            let part = parts.iter().find(|part| part.0.remainder(&residue).is_zero()).expect("f divides χ");
            sum = &sum + &(&g.derivative() * &f.quotient(&g)).scale(&Rationals.integer(part.1 as i64));
        }
        break;
    }
    Ok(sum.into_coefficients())
}

/// By a similarity to Hessenberg form, and the recurrence for its leading minors.
fn characteristic_polynomial(
    field: PrimeField,
    mut a: Vec<Vec<Residue>>,
    control: &Control,
) -> Result<Univariate<PrimeField>> {
    let n = a.len();
    for k in 1..n {
        let Some((pivot, inverse)) = (k..n).find_map(|i| Some((i, field.inv(&a[i][k - 1])?))) else { continue };
        a.swap(k, pivot);
        a.iter_mut().for_each(|row| row.swap(k, pivot));
        let factors = (k + 1..n).map(|i| (i, field.mul(&a[i][k - 1], &inverse)));
        let (factors, source): (Vec<_>, _) = (factors.filter(|(_, c)| !field.is_zero(c)).collect(), a[k].clone());
        for (i, c) in &factors {
            control.check()?;
            a[*i].iter_mut().zip(&source).skip(k - 1).for_each(|(x, y)| *x = field.sub(x, &field.mul(c, y)));
        }
        for row in &mut a {
            row[k] = factors.iter().fold(row[k], |sum, (i, c)| field.add(&sum, &field.mul(c, &row[*i])));
        }
    }
    let mut minors = vec![Univariate::new(field, [field.one()])];
    for k in 0..n {
        control.check()?;
        let mut minor = &minors[k] * &Univariate::new(field, [field.neg(&a[k][k]), field.one()]);
        let mut product = field.one();
        for i in (0..k).rev() {
            product = field.mul(&product, &a[i + 1][i]);
            let factor = field.mul(&product, &a[i][k]);
            if !field.is_zero(&factor) {
                minor = &minor - &minors[i].scale(&factor);
            }
        }
        minors.push(minor);
    }
    Ok(minors.swap_remove(n))
}
