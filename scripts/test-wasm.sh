#!/usr/bin/env bash
# Runs the wasm-bindgen tests in headless Chromium.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/env.sh

flags='"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
    "--disable-component-update", "--disable-sync"'
# Chromium does not start as root with its sandbox on.
if [ "$(id -u)" = 0 ]; then flags+=', "--no-sandbox"'; fi
settings=$(mktemp)
trap 'rm -f "$settings"' EXIT
printf '{"goog:chromeOptions": {"args": [%s]}}' "$flags" >"$settings"

CHROMEDRIVER=${CHROMEDRIVER:-$(command -v chromedriver)} WASM_BINDGEN_TEST_WEBDRIVER_JSON=$settings WASM_BINDGEN_TEST_TIMEOUT=120 \
    cargo test --package armim-wasm --test api --target wasm32-unknown-unknown
