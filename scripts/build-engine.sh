#!/usr/bin/env bash
# Builds the engine behind the worker and the JavaScript API into the given folder.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/env.sh
source scripts/wasm.sh

build_wasm armim-wasm "$1"
pack "$1/armim_wasm_bg.wasm"
esbuild crates/wasm/package/engine/{load,unpack}.js --bundle --minify --format=esm --log-level=warning --outdir="$1" \
    --external:./armim_wasm.js --external:./unpack.js
