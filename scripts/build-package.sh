#!/usr/bin/env bash
# Packs the npm tarball into a built site, from that site's engine and elements.
set -euo pipefail
cd "$(dirname "$0")/.."

package=$(mktemp -d)
trap 'rm -rf "$package"' EXIT
cp -r crates/wasm/package/*.* "$1/engine" "$1/embed" LICENSE-* "$package"
cp docs/javascript.md "$package/README.md"
rm "$package"/{engine,engine/add-ons,embed}/*.d.ts
npm pack --silent --pack-destination "$1" "$package" >/dev/null
