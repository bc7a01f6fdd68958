#!/usr/bin/env bash
# compare.sh ADVSIM PIN_REPLAY CHIP: holds pin_replay's counts to the changes in advsim's wave.vcd.

set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# An odd length, so that the run does not end on an edge.
options=(--chip "$3" --ain1 pattern:bars --time 3001us --out "$work/out")
"$1" run --quiet --video-level pins --vcd "${options[@]}"
"$2" "${options[@]}" | grep -v '^cpu_s ' >"$work/replayed"

awk '
  NR == FNR { if (NF == 2) replayed[$1] = $2; next }
  $1 == "$var" { code[$5] = $4 }
  /^[01]/ {
    signal = substr($0, 2)
    level = substr($0, 1, 1) + 0
    if (level != last[signal] + 0) changes[signal]++
    last[signal] = level
  }
  END {
    for (pin in replayed) {
      total += replayed[pin]
      if (pin in code && replayed[pin] == changes[code[pin]] + 0) continue
      print pin ": " replayed[pin] " changes replayed, " changes[code[pin]] + 0 " in the waveform"
      failed = 1
    }
    print total + 0 " changes"
    exit failed || total < 100000
  }' "$work/replayed" "$work/out/wave.vcd"
