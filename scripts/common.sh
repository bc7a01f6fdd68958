# shellcheck shell=bash
# Sourced by the other scripts: moves to the project's root, installs packages and builds.

set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
apt_lock=$PWD/scripts/common.sh # Any file that every script has would do.

build_packages=(g++ cmake ninja-build pkg-config libsystemc-dev libboost-program-options-dev
  libfmt-dev libhwy-dev libpng-dev libsndfile1-dev nlohmann-json3-dev libyaml-dev libssl-dev)
# shellcheck disable=SC2034 # These are for the scripts that source this one.
test_packages=(catch2 libzvbi-dev hacktv ffmpeg sigrok-cli edid-decode xz-utils verilator make
  yosys i2c-tools git chromium dpkg-dev file xxd bsdextrautils libxml2-utils procps)
# shellcheck disable=SC2034
deb_packages=(dpkg-dev file)
# shellcheck disable=SC2034
lint_packages=(clang-format clang-tidy shellcheck)

# Installs those of the named Debian packages that are missing.
install_packages() {
  if ! command -v dpkg-query >/dev/null; then
    echo "This is not Debian: going on as if these were installed: $*" >&2
    return
  fi
  local package missing=() as_root=()
  for package in "$@"; do
    if [[ $(dpkg-query -W -f '${Status}' "$package" 2>/dev/null) != *"ok installed"* ]]; then
      missing+=("$package")
    fi
  done
  ((${#missing[@]})) || return 0
  echo "Installing ${missing[*]}"
  ((EUID == 0)) || as_root=(sudo)
  # One script at a time, since apt refuses a second.
  {
    flock 8
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
      apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
  } 8<"$apt_lock"
}

# configure [CMAKE OPTION]...
configure() {
  install_packages "${build_packages[@]}"
  local first_time=()
  if [[ ! -f build/CMakeCache.txt ]]; then
    first_time=(-G Ninja)
    if command -v ccache >/dev/null; then first_time+=(-DCMAKE_CXX_COMPILER_LAUNCHER=ccache); fi
  fi
  cmake -S . -B build "${first_time[@]}" --log-level=WARNING "$@" >/dev/null
}

# build TARGET
build() {
  cmake --build build --parallel "$(nproc)" --target "$1"
}

# hacktv_pal FILE RATE SECONDS: a moving test picture as composite video that advsim did not make.
hacktv_pal() {
  ffmpeg -v error -y -f lavfi -i "testsrc2=s=720x576:r=25:d=$3" -c:v ffv1 "$1.mkv"
  if ! hacktv -m pal -s "$2" -t int16 -o "file:$1" "$1.mkv" 2>"$1.log"; then
    cat "$1.log" >&2
    return 1
  fi
  rm "$1.mkv" "$1.log"
}
