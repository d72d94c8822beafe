//! Complex numbers in floating point. They guide the search for roots, and no proof rests on them.
//!
//! Only the four operations of IEEE 754 occur, so every processor gives the same bits.

use std::ops::{Add, Mul, Sub};

/// The size of zero, which is far below any other and still safe to add.
pub(super) const NOTHING: i64 = i64::MIN / 16;

/// What the iteration needs of a complex number.
pub(super) trait Float: Copy + Sync + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> {
    fn narrow(z: Scaled) -> Self;
    fn widen(self) -> Scaled;
    fn inverse(self) -> Self;
    /// The least e for which both parts are below 2^e.
    fn size(self) -> i64;
}

/// The real and the imaginary part.
#[derive(Clone, Copy)]
pub(super) struct Plain(pub(super) f64, pub(super) f64);

/// The number `mantissa` · 2^`exponent`, whose range has no bounds. The mantissa has size 0.
#[derive(Clone, Copy)]
pub(super) struct Scaled {
    pub(super) mantissa: Plain,
    pub(super) exponent: i64,
}

impl Plain {
    /// The product with 2^exponent, for an exponent of at most 1023. Below 2^−600 the factor counts as zero.
    #[inline]
    pub(super) fn shifted(self, exponent: i64) -> Self {
        let factor = if exponent < -600 { 0.0 } else { f64::from_bits(((exponent + 1023) as u64) << 52) };
        Self(self.0 * factor, self.1 * factor)
    }

    /// The exponential function, to about five digits for an argument below 20.
    pub(super) fn exp(self) -> Self {
        let small = self.shifted(-14);
        (0..14).fold(Self(1.0, 0.0) + small + (small * small).shifted(-1), |z, _| z * z)
    }

    pub(super) fn is_finite(self) -> bool {
        self.0.is_finite() && self.1.is_finite()
    }
}

impl Add for Plain {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0, self.1 + other.1)
    }
}

impl Sub for Plain {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0, self.1 - other.1)
    }
}

impl Mul for Plain {
    type Output = Self;
    #[inline]
    fn mul(self, other: Self) -> Self {
        Self(self.0 * other.0 - self.1 * other.1, self.0 * other.1 + self.1 * other.0)
    }
}

impl Float for Plain {
    fn narrow(z: Scaled) -> Self {
        z.mantissa.shifted(z.exponent.min(1023))
    }

    #[inline]
    fn widen(self) -> Scaled {
        Scaled::new(self, 0)
    }

    #[inline]
    fn inverse(self) -> Self {
        let factor = 1.0 / (self.0 * self.0 + self.1 * self.1);
        Self(self.0 * factor, -self.1 * factor)
    }

    #[inline]
    fn size(self) -> i64 {
        (self.0.abs().to_bits().max(self.1.abs().to_bits()) >> 52) as i64 - 1022
    }
}

impl Scaled {
    pub(super) const ZERO: Self = Self { mantissa: Plain(0.0, 0.0), exponent: NOTHING };
    pub(super) const ONE: Self = Self { mantissa: Plain(0.5, 0.0), exponent: 1 };

    #[inline]
    pub(super) fn new(z: Plain, exponent: i64) -> Self {
        match z.size() {
            ..=-1022 => Self::ZERO,
            601.. => Self { mantissa: Plain(f64::NAN, f64::NAN), exponent: 0 },
            size => Self { mantissa: z.shifted(-size), exponent: exponent + size },
        }
    }

    pub(super) fn shifted(self, exponent: i64) -> Self {
        Self::new(self.mantissa, self.exponent + exponent)
    }
}

impl Add for Scaled {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        let (large, small) = if self.exponent < other.exponent { (other, self) } else { (self, other) };
        Self::new(large.mantissa + small.mantissa.shifted(small.exponent - large.exponent), large.exponent)
    }
}

impl Sub for Scaled {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self.add(Self { mantissa: Plain(-other.mantissa.0, -other.mantissa.1), ..other })
    }
}

impl Mul for Scaled {
    type Output = Self;
    #[inline]
    fn mul(self, other: Self) -> Self {
        Self::new(self.mantissa * other.mantissa, self.exponent + other.exponent)
    }
}

impl Float for Scaled {
    fn narrow(z: Scaled) -> Self {
        z
    }

    fn widen(self) -> Scaled {
        self
    }

    fn inverse(self) -> Self {
        Self::new(self.mantissa.inverse(), -self.exponent)
    }

    fn size(self) -> i64 {
        self.exponent
    }
}
