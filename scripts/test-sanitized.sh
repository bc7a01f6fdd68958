#!/usr/bin/env bash
# Runs the unit tests under AddressSanitizer and UndefinedBehaviorSanitizer.

# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

install_packages "${build_packages[@]}" "${test_packages[@]}"
configure -DADVSIM_TESTS=ON
rm -f build/sanitized/*
build sanitized_tests

export UBSAN_OPTIONS=print_stacktrace=1
# shellcheck disable=SC2016 # For the inner shell.
find build/sanitized -type f -print0 | sort -z | xargs -0 -n 1 -P "$(nproc)" sh -c '
  if output=$("$0" "~[external]" 2>&1); then echo "${0##*/} is clean"; else echo "$0: $output"; exit 1; fi'
