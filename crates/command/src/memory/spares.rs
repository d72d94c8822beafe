//! The small blocks that a thread has freed, in one list for each size. They are few, so they hold back little memory.

use std::alloc::Layout;
use std::cell::Cell;

/// The number of sizes, and the bytes from which on a list takes no further block.
const SIZES: usize = 32;
const FULL: usize = 1 << 17;
/// The alignment of the blocks.
const ALIGN: usize = 8;

/// The first block of a list, and the bytes of all. Each block starts with the address of the next.
type List = Cell<(*mut u8, usize)>;

thread_local! {
    // This has no destructor, so it allocates nothing and can be used until the thread ends.
    static LISTS: [List; SIZES] = const { [const { Cell::new((std::ptr::null_mut(), 0)) }; SIZES] };
}

/// For a small block, the number k of the least size 16k + 8 that holds it. Those are the sizes that glibc gives out.
#[inline]
fn number(layout: Layout) -> Option<usize> {
    Some((layout.size() + 7) / 16).filter(|&k| k < SIZES && layout.align() <= ALIGN)
}

/// The layout that is asked of the system. It is the same for all blocks of one list, and its alignment does not depend
/// on the size.
#[inline]
pub(super) fn rounded(layout: Layout) -> Layout {
    let size = number(layout).map_or(layout.size(), |k| 16 * k + 8);
    Layout::from_size_align(size, layout.align().max(ALIGN)).unwrap_or(layout)
}

/// A block of the [`rounded`] layout, if this thread has one.
#[inline]
pub(super) fn take(layout: Layout) -> Option<*mut u8> {
    LISTS.with(|lists| {
        let list = &lists[number(layout)?];
        let (block, bytes) = list.get();
        (!block.is_null()).then(|| {
            // SAFETY: the list owns the block, and `keep` has written the address of the next at its start.
            list.set((unsafe { block.cast::<*mut u8>().read() }, bytes - rounded(layout).size()));
            block
        })
    })
}

/// Takes over a block if it is small and its list has room, and returns whether it did.
///
/// # Safety
/// The block must have the [`rounded`] layout and no other owner.
#[inline]
pub(super) unsafe fn keep(block: *mut u8, layout: Layout) -> bool {
    LISTS.with(|lists| {
        let Some(list) = number(layout).map(|k| &lists[k]).filter(|list| list.get().1 < FULL) else { return false };
        let (next, bytes) = list.get();
        // SAFETY: the block is free, and has at least the size and the alignment of an address.
        unsafe { block.cast::<*mut u8>().write(next) };
        list.set((block, bytes + rounded(layout).size()));
        true
    })
}
