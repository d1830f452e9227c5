#!/usr/bin/env bash
# Builds <express-g> and <step-model> into the given folder: armim.js, its modules and its WebAssembly.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/env.sh
source scripts/wasm.sh

build_wasm armim-embed "$1"
cp crates/embed/js/*.js "$1"
