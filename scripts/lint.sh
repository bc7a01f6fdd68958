#!/usr/bin/env bash
# Runs clang-format, shellcheck and clang-tidy over the whole project, tests included.

# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

install_packages "${build_packages[@]}" "${test_packages[@]}" "${lint_packages[@]}"
configure -DADVSIM_TESTS=ON

find models stimuli testbenches tests -name '*.[ch]pp' -print0 |
  xargs -0 clang-format --dry-run --Werror
shellcheck -x scripts/*.sh .ci/run

# The compiler's own units, a folder each: clang-tidy too spends most of its time on headers.
sed -n 's/^ *"file": "\(.*\)",\?$/\1/p' build/compile_commands.json | sort -u |
  xargs -d '\n' -n 1 -P "$(nproc)" clang-tidy -p build --config-file=.clang-tidy --quiet \
    2> >(grep -v 'warnings\? generated' >&2)
echo "Lint is clean."
