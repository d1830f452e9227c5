# Each target installs what it needs; see scripts/setup.sh.

SHELL := bash
WITH_TOOLS := source scripts/env.sh &&

.PHONY: run dist test lint bench

# Builds the site and serves it.
run: dist
	node scripts/serve.js dist

# Builds the release site into dist/.
dist:
	scripts/setup.sh build
	scripts/build-site.sh

# Runs every test: native, WebAssembly, and the browser journeys on the release site.
test: dist
	scripts/setup.sh test
	$(WITH_TOOLS) cargo test
	scripts/test-wasm.sh
	$(WITH_TOOLS) npm test

# Checks formatting, lints, API documentation, compatibility with the release, and types.
lint: dist
	scripts/setup.sh lint
	$(WITH_TOOLS) cargo fmt --all --check
	$(WITH_TOOLS) cargo clippy --workspace --all-targets -- -D warnings
	$(WITH_TOOLS) cargo clippy --package armim-web --package armim-wasm --package armim-embed --package armim-add-on-formats --all-targets --target wasm32-unknown-unknown -- -D warnings
	$(WITH_TOOLS) RUSTDOCFLAGS="-D warnings" cargo doc --no-deps --lib
	scripts/semver.sh
	npm run lint

# Reruns every benchmark; see docs/benchmarks.md.
bench: dist
	bench/run.sh
