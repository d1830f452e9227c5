# Sourced by the scripts that build WebAssembly modules.
# shellcheck shell=bash

# Builds a crate with its JavaScript bindings into a folder. With ARMIM_DRAFT=1 nothing is optimised,
# which takes seconds rather than minutes.
build_wasm() {
    local crate=$1 out=$2 profile=site folder=site
    if [ -n "${ARMIM_DRAFT:-}" ]; then profile=dev folder=debug; fi
    cargo build --package "$crate" --lib --profile $profile --target wasm32-unknown-unknown
    wasm-bindgen --target web --out-dir "$out" \
        "${CARGO_TARGET_DIR:-target}/wasm32-unknown-unknown/$folder/${crate//-/_}.wasm"
    if [ -z "${ARMIM_DRAFT:-}" ]; then
        wasm-opt -Os --enable-bulk-memory --enable-nontrapping-float-to-int --enable-simd \
            "$out/${crate//-/_}_bg.wasm" -o "$out/${crate//-/_}_bg.wasm"
    fi
}
