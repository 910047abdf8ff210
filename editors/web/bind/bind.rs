//! Writes the JavaScript and TypeScript through which a web page calls a WebAssembly module.
//!
//! usage: bind FILE.wasm FOLDER

use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().collect();
    let [_, input, folder] = &arguments[..] else {
        return Err("usage: bind FILE.wasm FOLDER".into());
    };

    Bindgen::new()
        .input_path(input)
        .web(true)?
        .typescript(true)
        .remove_name_section(true)
        .omit_default_module_path(true)
        .generate(folder)?;
    Ok(())
}
