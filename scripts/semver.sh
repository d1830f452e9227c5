#!/usr/bin/env bash
# Fails if a program written against the released crates would no longer compile.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/env.sh

RELEASE=3d1b89e
CRATES=(part21 express schemas core diagram configurator tools)

if ! git cat-file -e "$RELEASE^{commit}" 2>/dev/null; then
    echo "semver: skipped, because this checkout lacks the commit $RELEASE" >&2
    exit 0
fi

# Describes the crates of the present folder as JSON, in `doc` under the given target folder. cargo-semver-checks
# would build each crate's dependencies anew for that.
describe() {
    RUSTC_BOOTSTRAP=1 RUSTDOCFLAGS="-Zunstable-options --output-format=json --document-private-items --document-hidden-items --cap-lints=allow" \
        cargo doc --quiet --no-deps --lib --target-dir "$1" "${CRATES[@]/#/--package=armim-}"
}

released="$ARMIM_CACHE/api-$RELEASE-$(rustc --version | cut -d' ' -f2)"
if [ ! -d "$released" ]; then
    source=$(mktemp -d)
    trap 'rm -rf "$source"' EXIT
    git archive $RELEASE | tar -x -C "$source"
    (cd "$source" && describe target)
    mv "$source/target/doc" "$released"
fi

present="${CARGO_TARGET_DIR:-target}/semver"
describe "$present"
for crate in "${CRATES[@]}"; do
    echo "semver: armim-$crate" >&2
    # A moved item keeps its old path out of the reference, and the checker takes what is hidden to be gone.
    sed 's/#\[doc(hidden)\]/#[doc(inline)]/g' "$present/doc/armim_$crate.json" >"$present/shown.json"
    cargo-semver-checks semver-checks --release-type minor --baseline-rustdoc "$released/armim_$crate.json" --current-rustdoc "$present/shown.json"
done
