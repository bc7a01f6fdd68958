#!/usr/bin/env bash
# Fails if a finding's id has no entry in docs/findings.md, or if no test names it.
# A test names one by its id or by its Rule, outside a comment.
#
# Usage: tests/check_findings.sh

set -euo pipefail

# rules ROOT: prints "NAME ID" for each Rule.
rules() {
  # shellcheck disable=SC2016 # The program is Perl's.
  find "$1"/{models,stimuli,testbenches} -name '*.[ch]pp' -exec \
    perl -0777 -ne 'print "$1 $2\n" while /\bRule\s+(\w+)\s*\{\s*"([^"]+)"/g' {} +
}

check() {
  local root=$1 name id words failed=0
  words=$(
    {
      find "$root/tests" -type f \( -name '*.[ch]pp' -o -name '*.sv' \) -exec sed 's|//.*||' {} +
      find "$root/tests" -type f -name '*.sh' ! -name check_findings.sh -exec sed '/^ *#/d' {} +
    } | grep -oE 'rules::\w+|[A-Z][A-Z0-9]*(-[A-Z0-9]+)*' | sort -u || true
  )
  while read -r name id; do
    if ! grep -qE "^\| \`$id\` \| [a-z]+ \| [^ |]" "$root/docs/findings.md"; then
      echo "$id has no entry in docs/findings.md: comment its Rule, and run scripts/docs.sh"
      failed=1
    fi
    if ! grep -qxF -e "$id" -e "rules::$name" <<<"$words"; then
      echo "$id is named by no test"
      failed=1
    fi
  done < <(rules "$root")
  return $failed
}

# The check must itself be able to fail: a longer id and a comment do not count.
sample=$(mktemp -d)
trap 'rm -r "$sample"' EXIT
mkdir "$sample"/{models,stimuli,testbenches,tests,docs}
echo 'Rule lost{"LOST-ID", Severity::note};' >"$sample/models/findings.hpp"
echo 'has("LOST-ID-TOO");  // LOST-ID' >"$sample/tests/a_test.cpp"
touch "$sample/docs/findings.md"
if complaints=$(check "$sample") || [[ $(wc -l <<<"$complaints") != 2 ]]; then
  echo "the check passed an id with no entry and no test" >&2
  exit 1
fi

root=$(dirname "$0")/..
check "$root" >&2
echo "$(rules "$root" | wc -l) finding ids have an entry and a test"
