#!/usr/bin/env bash
# Installs what is missing to build the site (`setup.sh build`), to test it too (`test`), to lint it (`lint`), or to time it (`bench`).
# Everything but Debian packages goes into the tool cache; a second run changes nothing.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/env.sh

TRUNK_VERSION=0.21.14
BINDGEN_VERSION=0.2.130 # Must equal the wasm-bindgen pin in Cargo.toml.
BINARYEN_VERSION=132
MKDOCS_VERSION=1.6.1
STEPQ_VERSION=0.6.0
SEMVER_CHECKS_VERSION=0.51.0
WASM=wasm32-unknown-unknown

say() { printf 'set-up: %s\n' "$*" >&2; }
fail() { say "$*"; exit 1; }
has() { command -v "$1" >/dev/null; }
has_version() { "$1" --version 2>/dev/null | grep -qwF "$2"; }

as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

apt_install() {
    has apt-get || fail "please install the equivalent of these Debian packages: $*"
    if dpkg -s "$@" >/dev/null 2>&1; then return; fi
    say "installing Debian packages: $*"
    as_root apt-get update -qq
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "$@" >/dev/null
}

has_wasm_std() {
    has rustc && compgen -G "$(rustc --print target-libdir --target $WASM)/libstd-*.rlib" >/dev/null
}

add_rustup_target() {
    has rustup || return 1
    say "asking rustup for the $WASM target"
    # Without a route to its downloads rustup can wait for minutes.
    if has timeout; then timeout 60 rustup target add $WASM; else rustup target add $WASM; fi
}

# Debian ships a recent Rust with its sources, but no standard library for wasm32.
use_debian_rust() {
    say "rustup cannot supply $WASM; using Debian's Rust"
    apt_install rustc-web cargo-web rust-web-src rust-web-clippy rustfmt-web lld-22 gcc libc6-dev
    for tool in cargo rustc rustdoc rustfmt cargo-fmt cargo-clippy clippy-driver; do
        ln -sf "/usr/bin/$tool" "$ARMIM_CACHE/bin/$tool"
    done
    ln -sf /usr/bin/lld-22 "$ARMIM_CACHE/bin/rust-lld"
    hash -r
    has_wasm_std || build_wasm_std
}

build_wasm_std() {
    say "building the standard library for $WASM"
    local crate library
    crate=$(mktemp -d)
    library=$(rustc --print target-libdir --target $WASM)
    cargo init --quiet --lib --vcs none --name empty "$crate"
    (cd "$crate" && RUSTC_BOOTSTRAP=1 RUSTFLAGS="-Cembed-bitcode=yes -Zforce-unstable-if-unmarked" \
        cargo build --quiet --release --target $WASM --target-dir target \
        -Zbuild-std=std,panic_abort,panic_unwind,proc_macro,test)
    rm "$crate/target/$WASM/release/deps/"libempty-*
    as_root mkdir -p "$library"
    as_root cp "$crate/target/$WASM/release/deps/"*.{rlib,rmeta} "$library"
    rm -rf "$crate"
}

# Takes the optimisation level, then the arguments of `cargo install`.
cargo_install() {
    say "building $2 (once; a few minutes)"
    CARGO_PROFILE_DEV_DEBUG=false CARGO_PROFILE_DEV_DEBUG_ASSERTIONS=false CARGO_PROFILE_DEV_OPT_LEVEL=$1 \
        env -u CARGO_TARGET_DIR cargo install --quiet --debug --force --no-default-features --root "$ARMIM_CACHE" "${@:2}"
}

# Debian's MkDocs is too old to load a script as a module.
install_mkdocs() {
    say "installing MkDocs"
    python3 -c 'import ensurepip' 2>/dev/null || apt_install python3 python3-venv
    python3 -m venv --clear "$ARMIM_CACHE/python"
    "$ARMIM_CACHE/python/bin/pip" install --quiet --disable-pip-version-check mkdocs==$MKDOCS_VERSION
    ln -sf "$ARMIM_CACHE/python/bin/mkdocs" "$ARMIM_CACHE/bin/mkdocs"
}

set_up_build() {
    has_wasm_std || add_rustup_target || use_debian_rust
    has xz || apt_install xz-utils
    has npm || apt_install nodejs npm
    # Trunk only runs other tools, so it can do without optimisation; wasm-bindgen cannot.
    has_version trunk $TRUNK_VERSION || cargo_install 0 trunk@$TRUNK_VERSION --locked
    has_version wasm-bindgen $BINDGEN_VERSION || cargo_install 1 wasm-bindgen-cli@$BINDGEN_VERSION
    if ! has_version wasm-opt $BINARYEN_VERSION; then
        say "installing wasm-opt"
        npm install --silent --prefix "$ARMIM_CACHE" binaryen@$BINARYEN_VERSION
    fi
    if [ ! node_modules/.package-lock.json -nt package-lock.json ]; then
        say "installing the JavaScript tools"
        npm ci --silent
    fi
}

set_up_test() {
    { has chromium && has chromedriver; } || apt_install chromium chromium-driver
    has firefox-esr || has firefox || apt_install firefox-esr
    has_version mkdocs $MKDOCS_VERSION || install_mkdocs
    # Other readers judge what Armim writes from the reference files.
    if [ -n "${ARMIM_REFERENCE_DIR:-}" ]; then
        has occt-draw || apt_install occt-draw libocct-draw-dev
        has_version stepq $STEPQ_VERSION || cargo_install 1 stepq@$STEPQ_VERSION --features cli
    fi
}

set_up_lint() {
    # Its manifest asks for optimised dependencies, which take several times as long to build.
    has_version cargo-semver-checks $SEMVER_CHECKS_VERSION ||
        cargo_install 0 cargo-semver-checks@$SEMVER_CHECKS_VERSION --locked --config 'profile.dev.package."*".opt-level=0'
}

set_up_bench() {
    has dot || apt_install graphviz
    if ! "$ARMIM_CACHE/peers/bin/python" -c 'import ifcopenshell, pysat, pytest' 2>/dev/null; then
        say "installing IfcOpenShell and MiniSat"
        python3 -m venv --clear "$ARMIM_CACHE/peers"
        "$ARMIM_CACHE/peers/bin/pip" install --quiet --disable-pip-version-check ifcopenshell pytest python-sat
    fi
}

mkdir -p "$ARMIM_CACHE/bin"
case "${1:-}" in
build) set_up_build ;;
test) set_up_build; set_up_test ;;
lint) set_up_build; set_up_lint ;;
bench) set_up_build; set_up_test; set_up_bench ;;
*) fail "usage: scripts/setup.sh build|test|lint|bench" ;;
esac
