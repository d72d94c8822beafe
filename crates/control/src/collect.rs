//! Collecting results into a vector.

use crate::Result;

/// A short form of `collect::<Result<Vec<_>>>()`, which also compiles to much less code.
///
/// ```
/// use escalier_control::{Collect, Control};
///
/// let control = Control::new();
/// let squares = || (1..4).map(|n| control.check().map(|()| n * n)).try_collect_vec();
/// assert_eq!(squares(), Ok(vec![1, 4, 9]));
/// control.cancel();
/// assert!(squares().is_err());
/// ```
pub trait Collect<T>: Iterator<Item = Result<T>> + Sized {
    /// The values of the items, in order.
    ///
    /// # Errors
    /// The first error among the items. Those after it are not computed.
    fn try_collect_vec(self) -> Result<Vec<T>> {
        // No room is reserved, since an error is how a limit stops a list that would be too long.
        let mut values = Vec::new();
        for item in self {
            values.push(item?);
        }
        Ok(values)
    }
}

impl<T, I: Iterator<Item = Result<T>>> Collect<T> for I {}
