#!/usr/bin/env bash
# Fails if a link in the README or the docs leads to no file, or to no heading.

set -euo pipefail
cd "$(dirname "$0")/.."

anchors() { sed -n 's/^#\+ //p' "$1" | tr '[:upper:]' '[:lower:]' | sed 's/[^a-z0-9 _-]//g; s/ /-/g'; }
# shellcheck disable=SC2016 # Those are Markdown's backticks.
without_code() { sed '/^```/,/^```/d; s/`[^`]*`//g' "$1"; }

status=0
for page in README.md docs/*.md; do
  while read -r link; do
    file=${link%%#*}
    target=$page
    [[ -z $file ]] || target=$(dirname "$page")/$file
    if [[ ! -e $target ]] || { [[ $link == *#* ]] && ! grep -qxF -- "${link#*#}" <(anchors "$target"); }; then
      echo "$page: $link leads nowhere" >&2
      status=1
    fi
  done < <(without_code "$page" | grep -oP '(\]\(|src=")\K[^)" ]+' | grep -v '^https\?:')
done
exit $status
