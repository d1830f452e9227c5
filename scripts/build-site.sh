#!/usr/bin/env bash
# Builds the static site into dist/.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/env.sh
source scripts/wasm.sh

if [ -n "${ARMIM_DRAFT:-}" ]; then
    trunk build
else
    trunk build --release
    optimise dist/armim-web_bg.wasm "${CARGO_TARGET_DIR:-target}/armim-web"
    esbuild dist/*.js dist/*.css --minify --outdir=dist --allow-overwrite --log-level=error
fi
pack dist/armim-web_bg.wasm
scripts/build-engine.sh dist/engine
scripts/build-embed.sh dist/embed
node scripts/offline.js dist
node scripts/single-file.js dist
scripts/build-package.sh dist
