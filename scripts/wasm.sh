# Sourced by the scripts that build WebAssembly modules.
# shellcheck shell=bash

# Builds a crate with its JavaScript bindings into a folder. With ARMIM_DRAFT=1 nothing is optimised,
# which takes seconds rather than minutes.
build_wasm() {
    local crate=$1 out=$2 profile=site folder=site
    if [ -n "${ARMIM_DRAFT:-}" ]; then profile=dev folder=debug; fi
    cargo build --package "$crate" --lib --profile $profile --target wasm32-unknown-unknown
    local built="${CARGO_TARGET_DIR:-target}/wasm32-unknown-unknown/$folder/${crate//-/_}"
    wasm-bindgen --target web --out-dir "$out" "$built.wasm"
    if [ -z "${ARMIM_DRAFT:-}" ]; then optimise "$out/${crate//-/_}_bg.wasm" "$built"; fi
}

# Shrinks a module in place. That takes minutes, so the last input and output are kept under the given stem.
optimise() {
    local module=$1 kept=$2
    if ! cmp -s "$module" "$kept.input"; then
        rm -f "$kept.input"
        # Inlining and merging make the module smaller but its download larger. Sorting by name puts the copies
        # of a generic function side by side, where they compress well.
        wasm-opt -Oz --skip-pass=inlining-optimizing --skip-pass=merge-similar-functions --reorder-functions-by-name \
            --enable-bulk-memory --enable-nontrapping-float-to-int --enable-simd "$module" -o "$kept.output"
        cp "$module" "$kept.input"
    fi
    cp "$kept.output" "$module"
}

# Replaces a module with the .xz file that engine/unpack.js reads.
pack() {
    local preset=9e
    if [ -n "${ARMIM_DRAFT:-}" ]; then preset=0; fi
    # The dictionary is as large as the largest module, and code has no alignment to gain from.
    xz --force --lzma2="preset=$preset,dict=4MiB,lc=4,pb=0" "$1"
}
