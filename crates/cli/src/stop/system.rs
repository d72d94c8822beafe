//! The two things that a clean stop needs and safe Rust does not offer.

#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};

/// The system's allocator, but a refusal ends the command with a message and a status instead of a core dump.
struct Allocator;

#[global_allocator]
static ALLOCATOR: Allocator = Allocator;

// SAFETY: every call goes to `System` unchanged, and its result comes back unchanged or the process exits. Nothing
// unwinds.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller promises what `System` asks, that the size is not zero.
        granted(unsafe { System.alloc(layout) }, layout.size())
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller promises what `System` asks, that the size is not zero.
        granted(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller promises a valid size, and a block of this layout from here, which is from `System`.
        granted(unsafe { System.realloc(block, layout, size) }, size)
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the caller promises a block of this layout from here, which is from `System`.
        unsafe { System.dealloc(block, layout) }
    }
}

#[inline]
fn granted(block: *mut u8, size: usize) -> *mut u8 {
    if block.is_null() { super::out_of_memory(size) } else { block }
}

/// If standard output is a pipe, lets it hold so many bytes, so that a write ends even if nobody reads.
#[cfg(target_os = "linux")]
pub(super) fn widen_pipe(bytes: usize) {
    // SAFETY: the call takes integers and touches no memory of ours. On anything but a pipe it fails and does nothing.
    unsafe { libc::fcntl(libc::STDOUT_FILENO, libc::F_SETPIPE_SZ, bytes as libc::c_int) };
}

#[cfg(not(target_os = "linux"))]
pub(super) fn widen_pipe(_: usize) {}
