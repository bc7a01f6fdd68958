#!/usr/bin/env bash
# Builds a Debian package, and prints its path.

# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

{
  install_packages "${deb_packages[@]}"
  configure -DCMAKE_BUILD_TYPE=Release
  build advsim_installables
  rm -f build/advsim_*.deb
  cpack --config build/CPackConfig.cmake -B build
} >&2
realpath build/advsim_*.deb
