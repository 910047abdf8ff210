//! Room for recursion over a tree.

/// How deep parentheses and operators may nest.
pub const NESTING_LIMIT: u32 = 1000;

/// Wraps each step of a recursion over a tree, so that the nesting limit fits on any thread's
/// stack.
#[cfg(not(target_family = "wasm"))]
pub fn deep<T>(work: impl FnOnce() -> T) -> T {
    const LEAST_BYTES_LEFT: usize = 256 << 10;
    const BYTES_PER_NEW_STACK: usize = 4 << 20;

    stacker::maybe_grow(LEAST_BYTES_LEFT, BYTES_PER_NEW_STACK, work)
}

/// WebAssembly's stack cannot grow, so whoever links it must make it large.
#[cfg(target_family = "wasm")]
pub fn deep<T>(work: impl FnOnce() -> T) -> T {
    work()
}
