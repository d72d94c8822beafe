use super::Allocator;
use std::alloc::{GlobalAlloc, Layout};

/// Each live block is filled with a byte of its own, which an overlap or a bad copy would change.
#[test]
fn blocks_are_aligned_and_keep_their_contents() {
    let (mut rng, mut live) = (fastrand::Rng::with_seed(1), Vec::<(*mut u8, Layout, u8)>::new());
    for step in 0..30_000 {
        let (size, byte) = (rng.usize(1..[40, 600, 3000][step % 3]), rng.u8(1..));
        // SAFETY: no size is zero, and each block is used with its own layout until it is resized or freed.
        unsafe {
            let holds = |block, len, byte| std::slice::from_raw_parts(block, len).iter().all(|&b| b == byte);
            let (block, layout) = if step < 20_000 && (live.is_empty() || rng.bool()) {
                let layout = Layout::from_size_align(size, 1 << rng.u32(..7)).unwrap();
                let block = if step % 2 == 0 { Allocator.alloc(layout) } else { Allocator.alloc_zeroed(layout) };
                assert!(step % 2 == 0 || holds(block, size, 0));
                (block, layout)
            } else if !live.is_empty() {
                let (block, layout, old) = live.swap_remove(rng.usize(..live.len()));
                assert!(holds(block, layout.size(), old));
                if rng.u8(..4) > 0 {
                    Allocator.dealloc(block, layout);
                    continue;
                }
                let block = Allocator.realloc(block, layout, size);
                assert!(holds(block, layout.size().min(size), old));
                (block, Layout::from_size_align(size, layout.align()).unwrap())
            } else {
                break;
            };
            assert_eq!(block.addr() % layout.align(), 0);
            block.write_bytes(byte, size);
            live.push((block, layout, byte));
        }
    }
    assert!(live.is_empty());
}
