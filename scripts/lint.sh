#!/usr/bin/env bash
# Runs clang-format, shellcheck, Verilator's lint and clang-tidy over the whole project, tests included.

# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

install_packages "${build_packages[@]}" "${test_packages[@]}" "${lint_packages[@]}"
configure -DADVSIM_TESTS=ON

# A release's programs stay exactly as they were published, so no linter reads them.
find include models stimuli testbenches rtl_stubs tests \( -name '*.[ch]pp' -o -name '*.[ch]' \) \
  ! -path '*/release_*' -print0 |
  xargs -0 clang-format --dry-run --Werror
find scripts tests -name '*.sh' ! -path '*/release_*' -print0 | xargs -0 shellcheck -x .ci/run testbenches/frontends/linux/guest/*

# Each module as a top of its own.
while read -r file; do
  package=()
  if grep -qE 'advsim_pkg|^ +(adv7|advsim_model |capture_|.EXAMPLE)' "$file"; then package=(rtl_stubs/chips/advsim_pkg.sv); fi
  verilator --lint-only -Wall --timing -DEXAMPLE=capture_hdmi --top-module "$(basename "$file" .sv)" -y "$(dirname "$file")" \
    -y rtl_stubs/soc -y rtl_stubs/chips -y rtl_stubs/examples/sv "${package[@]}" "$file"
done < <(grep -rl --exclude-dir='release_*' --include='*.sv' '^module' rtl_stubs tests)

# The compiler's own units, a folder each: clang-tidy too spends most of its time on headers. For the
# same reason a template is parsed only in the units that use it.
sed -n 's/^ *"file": "\(.*\)",\?$/\1/p' build/compile_commands.json | sort -u |
  xargs -d '\n' -n 1 -P "$(nproc)" clang-tidy -p build --config-file=.clang-tidy --quiet \
    --extra-arg=-fdelayed-template-parsing \
    2> >(grep -v 'warnings\? generated' >&2)
echo "Lint is clean."
