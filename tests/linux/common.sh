# shellcheck shell=sh
# Sourced by the scripts that run in the guest.

set -eu

fail() {
  echo "In the guest: $*" >&2
  exit 1
}

# expect PATTERN COMMAND...
expect() {
  pattern=$1
  shift
  output=$("$@" 2>&1) || true
  echo "$output" | grep -Eq -- "$pattern" || fail "$* printed this, with no '$pattern':
$output"
}

# capture NAME: two frames, into the output folder.
capture() {
  v4l2-ctl --stream-mmap --stream-skip 1 --stream-count 2 --stream-to "$ADVSIM_OUT/$1.raw" 2>/dev/null
}
