//! Two ways to one result, tried in turns where no rule tells which is faster.
//!
//! Each turn starts afresh under a time limit. The two ways must give the very same result, so that nothing but the
//! time shows which of them finished.

use crate::{Context, Control, ErrorKind, Result};
use std::time::Duration;

/// One way to compute a result.
pub type Way<'a, T> = &'a dyn Fn(&Context) -> Result<T>;

/// The milliseconds for the usual way and for the other, when either is as likely to be the slow one.
pub(crate) const EVEN: &[(u64, u64)] = &[(10, 100), (400, 400), (3000, 1500)];

/// The same, when the usual way is seldom the slow one.
pub(crate) const RELUCTANT: &[(u64, u64)] = &[(300, 100), (3000, 500)];

/// One turn of one way.
pub(crate) fn within<T>(way: Way<T>, time: Duration, context: &Context) -> Result<T> {
    let limit = Control::new().with_seed(context.control.seed()).with_timeout(time);
    context.control.during(&limit, |control| way(&Context { control, options: context.options.clone() }))
}

/// The result of whichever way first finishes within its turn. After the last turn the usual way has no limit, so the
/// turns add a bounded time to it. A failure of the other way only ends that way's turns.
pub fn in_turns<T>(turns: &[(u64, u64)], usual: Way<T>, other: Way<T>, context: &Context) -> Result<T> {
    let within = |way: Way<T>, milliseconds: u64| within(way, Duration::from_millis(milliseconds), context);
    for &(first, second) in turns {
        match within(usual, first) {
            Err(error) if error.kind() == ErrorKind::Timeout => context.control.check()?,
            outcome => return outcome,
        }
        match within(other, second) {
            Ok(result) => return Ok(result),
            Err(error) if error.kind() == ErrorKind::Timeout => {}
            Err(_) => break,
        }
    }
    usual(context)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Error;

    #[test]
    fn the_way_that_can_finish_gives_the_result() {
        let endless = |context: &Context| loop {
            context.control.check()?;
        };
        let broken = |_: &Context| Err(Error::new(ErrorKind::Overflow, "too large"));
        let (context, turns) = (Context::default(), &[(1, 1)]);
        assert_eq!(in_turns(turns, &endless, &|_| Ok(2), &context), Ok(2));
        assert_eq!(in_turns(turns, &|_| Ok(1), &endless, &context), Ok(1));
        assert_eq!(in_turns(turns, &broken, &endless, &context).unwrap_err().kind(), ErrorKind::Overflow);
        let hurried = Context { control: Control::new().with_timeout(Duration::from_millis(5)), ..context };
        assert_eq!(in_turns(turns, &endless, &broken, &hurried).unwrap_err().kind(), ErrorKind::Timeout);
    }
}
