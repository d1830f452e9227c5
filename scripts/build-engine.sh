#!/usr/bin/env bash
# Builds the engine behind the worker and the JavaScript API, and its add-ons, into the given folder.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/env.sh
source scripts/wasm.sh

build_wasm armim-wasm "$1"
pack "$1/armim_wasm_bg.wasm"
for crate in crates/add-on-*; do
    name=armim-${crate#crates/}
    build_wasm "$name" "$1/add-ons"
    pack "$1/add-ons/${name//-/_}_bg.wasm"
done
esbuild crates/wasm/package/engine/{add-ons,load,unpack}.js --bundle --minify --format=esm --log-level=warning --outdir="$1" \
    --external:./armim_wasm.js --external:./unpack.js '--external:./add-ons/*'
