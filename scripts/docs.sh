#!/usr/bin/env bash
# Writes the reference pages and the chips' SystemVerilog modules, which are generated from the source.
#
# Usage: scripts/docs.sh [--check PROGRAM]
# With --check it only compares them, taking the registers from an advsim that is already built.

# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

mapfile -t lists < <(find models stimuli testbenches -name findings.hpp)

findings_page() {
  cat <<'TEXT'
# Findings

A finding is what a chip, a source or a receiver has to say: a stable id, a severity, the time, what was measured and
the remedy. Repeats are counted, not reprinted. An error makes `advsim run` exit with 1. In SystemC, the first of each
kind goes to the report handler with the message type `advsim/ID`.

`scripts/docs.sh` makes this page from the `findings.hpp` files.

| Id | Severity | Meaning |
|---|---|---|
TEXT
  # shellcheck disable=SC2016 # The program is Perl's.
  perl -0777 -ne 'while (m{((?:^///.*\n)+)inline constexpr Rule \w+\{\s*"([^"]+)",\s*Severity::(\w+)}mg) {
      my ($text, $id, $severity) = ($1, $2, $3);
      $text =~ s{\s*/// }{ }g; $text =~ s/^ |\n//g; $text =~ s/\|/\\|/g;
      print "| `$id` | $severity | $text |\n" }' "${lists[@]}" | LC_ALL=C sort
}

# emit PAGE: standard input is what the page should hold.
if [[ ${1:-} == --check ]]; then
  advsim=$2
  emit() { diff -u "$1" - || { echo "$1 is out of date: run scripts/docs.sh" >&2 && false; }; }
else
  configure -DCMAKE_BUILD_TYPE=Release
  build advsim
  advsim=build/advsim
  emit() { cat >"$1"; }
fi

findings_page | emit docs/findings.md
"$advsim" regs --chip adv7282a-m --markdown | emit docs/adv728x-registers.md
"$advsim" regs --chip adv7480 --markdown | emit docs/adv7480-registers.md
"$advsim" options | emit docs/options.md
while read -r chip; do
  "$advsim" pinout --chip "$chip" | emit "rtl_stubs/chips/${chip//-/_}.sv"
done < <(sed -n 's/^ADVSIM_PART[^"]*"\([^"]*\)".*/\1/p' models/common/parts/parts.def)

while read -r id; do
  if ! grep -qF "\`$id\`" docs/findings.md; then
    echo "$id has no comment above its Rule" >&2
    exit 1
  fi
done < <(grep -ho '"[A-Z0-9-]*",' "${lists[@]}" | tr -d '",')
