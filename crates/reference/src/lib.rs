//! For tests over the outside files in the folder that `ARMIM_REFERENCE_DIR` names.
//!
//! A Rust test that returns early reports "ok", and cannot skip itself once it runs. So whether to skip is decided
//! when the test is compiled.

use proc_macro::TokenStream;

const VARIABLE: &str = "ARMIM_REFERENCE_DIR";

/// In place of `#[test]`: a test that is ignored, with the reason, unless the folder is named.
#[proc_macro_attribute]
pub fn test(_: TokenStream, function: TokenStream) -> TokenStream {
    let ignore = match std::env::var_os(VARIABLE) {
        Some(_) => String::new(),
        None => format!("#[ignore = \"{VARIABLE} is not set\"]"),
    };
    // Reading the variable in the test's own code makes Cargo compile it anew when that changes.
    let mut code = tokens(&format!("const _: Option<&str> = option_env!({VARIABLE:?}); #[test] {ignore}"));
    code.extend(function);
    code
}

/// The folder, as a `PathBuf`.
#[proc_macro]
pub fn folder(_: TokenStream) -> TokenStream {
    tokens(&format!(
        "::std::path::PathBuf::from(::std::env::var_os({VARIABLE:?}).expect(\"{VARIABLE} is set\"))"
    ))
}

fn tokens(code: &str) -> TokenStream {
    code.parse().expect("the code is Rust")
}
