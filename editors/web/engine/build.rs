fn main() {
    if std::env::var("CARGO_CFG_TARGET_FAMILY").is_ok_and(|family| family == "wasm") {
        // Room for the deepest nesting that a text may have.
        println!("cargo::rustc-link-arg=-zstack-size={}", 16 << 20);
    }
}
