//! The system's allocator, with three changes.
//!
//! A refusal ends the command with a message and a status instead of a core dump. Each thread keeps some small blocks
//! that it has freed, since long integers and sparse rows are made and dropped by the thousand. And under Linux with
//! glibc the heap keeps some freed memory and asks for huge pages, since engines build and drop matrix after matrix,
//! and page faults would be much of the work that threads cannot share.

#![allow(unsafe_code)]

mod spares;
#[cfg(test)]
mod tests;

use spares::rounded;
use std::alloc::{GlobalAlloc, Layout, System};

/// The allocator for a process that runs only the command. It turns a refusal of memory into a message and a status.
pub struct Allocator;

// SAFETY: every block comes from `System` with the layout that `rounded` gives, and goes back to it with the same. In
// between it has one owner, the caller or a list of spare blocks of that layout. Nothing unwinds.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller promises what `System` asks, that the size is not zero.
        spares::take(layout).unwrap_or_else(|| granted(unsafe { System.alloc(rounded(layout)) }, layout.size()))
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        if let Some(block) = spares::take(layout) {
            // SAFETY: the block has at least this size, and no other owner.
            unsafe { block.write_bytes(0, layout.size()) };
            return block;
        }
        // SAFETY: the caller promises what `System` asks, that the size is not zero.
        granted(unsafe { System.alloc_zeroed(rounded(layout)) }, layout.size())
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller promises that the size is valid for this alignment.
        let new = unsafe { Layout::from_size_align_unchecked(size, layout.align()) };
        if rounded(new) == rounded(layout) {
            return block;
        }
        let Some(spare) = spares::take(new) else {
            // SAFETY: the caller promises a block of this layout from here, so it is from `System` with the rounded one.
            return granted(unsafe { System.realloc(block, rounded(layout), rounded(new).size()) }, size);
        };
        // SAFETY: the two blocks are distinct and have at least this size, and the caller gives up the old one.
        unsafe {
            spare.copy_from_nonoverlapping(block, layout.size().min(size));
            self.dealloc(block, layout);
        }
        spare
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the caller gives up a block of this layout from here, so it has the rounded one.
        if !unsafe { spares::keep(block, layout) } {
            // SAFETY: the caller promises a block of this layout from here, so it is from `System` with the rounded one.
            unsafe { System.dealloc(block, rounded(layout)) }
        }
    }
}

#[inline]
fn granted(block: *mut u8, size: usize) -> *mut u8 {
    if block.is_null() { crate::stop::out_of_memory(size) } else { advised(block, size) }
}

/// Makes the heap grow in large steps, and shrink late.
pub(crate) fn keep_pages() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    for (setting, megabytes) in [(libc::M_TOP_PAD, 16), (libc::M_TRIM_THRESHOLD, 32), (libc::M_MMAP_THRESHOLD, 32)] {
        // SAFETY: the call takes integers, and changes only where later blocks come from.
        unsafe { libc::mallopt(setting, megabytes << 20) };
    }
}

/// Asks for huge pages around a large block, and a little beyond, where the next ones are likely to be.
#[inline]
#[cfg(all(target_os = "linux", target_env = "gnu"))]
fn advised(block: *mut u8, size: usize) -> *mut u8 {
    const PAGE: usize = 2 << 20;
    if size >= PAGE / 8 {
        let offset = block.addr() % PAGE;
        let len = (offset + size).next_multiple_of(PAGE) + 2 * PAGE;
        // SAFETY: this advice changes no content and no permission, whoever owns the range. It may fail harmlessly.
        unsafe { libc::madvise(block.wrapping_sub(offset).cast(), len, libc::MADV_HUGEPAGE) };
    }
    block
}

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
fn advised(block: *mut u8, _: usize) -> *mut u8 {
    block
}
