//! What a clean stop needs of a pipe, and safe Rust does not offer.

#![allow(unsafe_code)]

/// If standard output is a pipe, lets it hold so many bytes, so that a write ends even if nobody reads.
#[cfg(target_os = "linux")]
pub(super) fn widen_pipe(bytes: usize) {
    // SAFETY: the call takes integers and touches no memory of ours. On anything but a pipe it fails and does nothing.
    unsafe { libc::fcntl(libc::STDOUT_FILENO, libc::F_SETPIPE_SZ, bytes as libc::c_int) };
}

#[cfg(not(target_os = "linux"))]
pub(super) fn widen_pipe(_: usize) {}
