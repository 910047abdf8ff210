//! Room for recursion over a tree.

/// How deep parentheses and operators may nest.
pub const NESTING_LIMIT: u32 = 1000;

/// Wraps each step of a recursion over a tree, so that the nesting limit fits on any thread's stack.
#[cfg(not(target_family = "wasm"))]
pub fn deep<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(256 << 10, 4 << 20, work)
}

/// This stack cannot grow, so whoever links it must make it large.
#[cfg(target_family = "wasm")]
pub fn deep<T>(work: impl FnOnce() -> T) -> T {
    work()
}
