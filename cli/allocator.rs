//! The system's allocator, asking Linux for huge pages behind large arrays.
//!
//! The engines read such arrays at random. With small pages, most of that time goes to
//! translating addresses.

use std::alloc::{GlobalAlloc, Layout, System};

const SMALLEST_ADVISED: usize = 4 << 20;
const PAGE: usize = 4096;

struct HugePages;

#[global_allocator]
static ALLOCATOR: HugePages = HugePages;

/// Asks for huge pages behind the block if it is large, and gives it back.
#[inline]
fn advised(block: *mut u8, size: usize) -> *mut u8 {
    if size >= SMALLEST_ADVISED && !block.is_null() {
        // The advice must start at the start of a page.
        let lead = block.addr() % PAGE;
        let page_start = block.wrapping_sub(lead).cast();

        // SAFETY: this advice changes no content and no right of access. If it is refused,
        // nothing is lost.
        unsafe { libc::madvise(page_start, size + lead, libc::MADV_HUGEPAGE) };
    }
    block
}

// SAFETY: every call goes on to `System` unchanged, and its result comes back unchanged.
unsafe impl GlobalAlloc for HugePages {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        advised(unsafe { System.alloc(layout) }, layout.size())
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        advised(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        advised(unsafe { System.realloc(block, layout, size) }, size)
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}
