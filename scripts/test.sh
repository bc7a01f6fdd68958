#!/usr/bin/env bash
# Installs what is missing, builds with warnings as errors and runs the tests.
#
# Usage: scripts/test.sh [CTEST OPTION]...

# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

install_packages "${build_packages[@]}" "${test_packages[@]}"
configure -DADVSIM_TESTS=ON -DADVSIM_WERROR=ON
build all
ctest --test-dir build --parallel "$(nproc)" --output-on-failure --no-tests=error "$@"
