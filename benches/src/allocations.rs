//! The system allocator, with a count of what it is asked for.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

/// How many bytes `work` asks the allocator for, on this thread.
pub fn bytes_requested<T>(work: impl FnOnce() -> T) -> usize {
    let before = REQUESTED.get();
    std::hint::black_box(work());
    REQUESTED.get().wrapping_sub(before)
}

thread_local! {
    // Not an atomic, which would slow every contender that builds a tree.
    static REQUESTED: Cell<usize> = const { Cell::new(0) };
}

fn record(bytes: usize) {
    REQUESTED.set(REQUESTED.get().wrapping_add(bytes));
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: every call goes to `System` unchanged, and `record` neither allocates nor panics.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        record(layout.size());
        System.alloc(layout)
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        record(layout.size());
        System.alloc_zeroed(layout)
    }

    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        record(size);
        System.realloc(pointer, layout, size)
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        System.dealloc(pointer, layout);
    }
}
