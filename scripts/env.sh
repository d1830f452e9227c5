# Sourced by the other scripts: names the tool cache and puts its tools first on PATH.
# shellcheck shell=bash

ARMIM_CACHE="${ARMIM_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/armim}"
export ARMIM_CACHE
PATH="$PATH:${CARGO_HOME:-$HOME/.cargo}/bin"
export PATH="$ARMIM_CACHE/bin:$ARMIM_CACHE/node_modules/.bin:$PWD/node_modules/.bin:$PATH"
