#!/usr/bin/env bash
# Builds the engine behind the worker and the JavaScript API into the given folder.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/env.sh
source scripts/wasm.sh

build_wasm armim-wasm "$1"
# The dictionary is as large as the module, and code has no alignment to gain from.
xz --force --lzma2="preset=$([ -n "${ARMIM_DRAFT:-}" ] && echo 0 || echo 9e),dict=4MiB,lc=4,pb=0" "$1/armim_wasm_bg.wasm"
esbuild crates/wasm/package/engine/load.js --bundle --minify --format=esm --external:./armim_wasm.js --log-level=warning --outfile="$1/load.js"
