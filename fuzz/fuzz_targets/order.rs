//! Orders and gradings print and read back, and what is accepted as an order makes each variable greater than 1.
#![no_main]

use escalier_monomial::{Grading, Monomial, Order};

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Ok(order) = text.parse::<Order>() {
        assert_eq!(order.to_string().parse().as_ref(), Ok(&order));
        for (n, order) in (0..5).filter_map(|n| Some((n, order.on(n).ok()?))) {
            assert!((0..n).all(|i| order.compare(&Monomial::variable(i), &Monomial::one()).is_gt()));
        }
    }
    if let Ok(grading) = text.parse::<Grading>() {
        assert_eq!(grading.to_string().parse(), Ok(grading));
    }
});
