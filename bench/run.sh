#!/usr/bin/env bash
# Runs the named benchmarks, or all of them, on the release builds. `make bench` builds the site first.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/env.sh
: "${ARMIM_REFERENCE_DIR:?must name the folder of reference files}"

scripts/setup.sh bench
cargo build --release --package armim --bin armim --package armim-core --example large_model
built="${CARGO_TARGET_DIR:-$PWD/target}/release"
export ARMIM_BIN="$built/armim" PYTHONDONTWRITEBYTECODE=1
python="$ARMIM_CACHE/peers/bin/python"

browser() {
    local inputs
    inputs=$(dirname "$("$python" bench/read.py 100)")
    "$python" bench/read.py 500 >/dev/null
    for classes in 500 5000; do "$built/examples/large_model" $classes >"$inputs/model-$classes.stp"; done
    node bench/browser/main.js "$inputs"
}

status=0
[ $# -gt 0 ] || set -- read check diagram analyze browser
for name in "$@"; do
    printf '\n== %s\n' "$name"
    if [ "$name" = browser ]; then browser; else "$python" "bench/$name.py"; fi || status=1
done
exit $status
