#!/usr/bin/env bash
# Builds the engine behind the worker and the JavaScript API into the given folder.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/env.sh
source scripts/wasm.sh

build_wasm armim-wasm "$1"
