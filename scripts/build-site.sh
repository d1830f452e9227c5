#!/usr/bin/env bash
# Builds the static site into dist/.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/env.sh

if [ -n "${ARMIM_DRAFT:-}" ]; then trunk build; else trunk build --release; fi
scripts/build-engine.sh dist/engine
scripts/build-embed.sh dist/embed
node scripts/offline.js dist
node scripts/single-file.js dist
scripts/build-package.sh dist
