//! `glue MODULE FOLDER` writes the WebAssembly module into the folder, with the script that loads it in a worker.
//!
//! This is wasm-bindgen's own program as a library. So it always has the version of the macros, and nothing
//! need be installed.

use anyhow::{Result, bail};

fn main() -> Result<()> {
    let arguments = Vec::from_iter(std::env::args_os().skip(1));
    let [module, folder] = &arguments[..] else { bail!("usage: glue MODULE FOLDER") };
    let mut bindgen = wasm_bindgen_cli_support::Bindgen::new();
    bindgen
        .input_path(module)
        .out_name("remoteness")
        .no_modules(true)?
        .omit_default_module_path(true);
    bindgen.remove_name_section(true).generate(folder)
}
