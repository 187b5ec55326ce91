# Sourced by the other scripts: goes to the project's root and makes the tools of
# scripts/setup available.

cd "$(dirname "${BASH_SOURCE[0]}")/.." || exit

tool_cache=${XDG_CACHE_HOME:-$HOME/.cache}/watershed
target_dir=${CARGO_TARGET_DIR:-$PWD/target}
wasm_target=wasm32-unknown-unknown
export PATH=$tool_cache/bin:$PWD/node_modules/.bin:$PATH:${CARGO_HOME:-$HOME/.cargo}/bin
export TRUNK_SKIP_VERSION_CHECK=true

say() { printf '==> %s\n' "$*" >&2; }

fail() {
  printf 'error: %s\n' "$*" >&2
  exit 1
}

has() { command -v "$1" >/dev/null; }

has_gpu() { compgen -G '/dev/dri/renderD*' >/dev/null; }

# Makes Vulkan take the software device of the tool cache, if there is one and nothing better.
use_recent_software_driver() {
  local driver
  if ! has_gpu && driver=$(compgen -G "$tool_cache/mesa/share/vulkan/icd.d/*.json"); then
    export VK_DRIVER_FILES=${VK_DRIVER_FILES:-$driver}
  fi
}

has_wasm_target() { [ -d "$(rustc --print target-libdir --target $wasm_target)" ]; }

# Runs a command with a Rust that can build for the web. Where rustup could not add the target,
# that is Debian's Rust, which builds the standard library from its source.
with_wasm_rust() {
  if has_wasm_target; then
    "$@"
  else
    PATH=$tool_cache/debian-rust:$PATH \
      RUSTC_BOOTSTRAP=1 \
      CARGO_UNSTABLE_BUILD_STD=std,panic_abort \
      CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld-22 \
      CARGO_TARGET_DIR=$target_dir/debian-rust \
      "$@"
  fi
}
