#!/usr/bin/env bash

usage() {
  cat <<'TEXT'
Usage: scripts/linux.sh [OPTION]... [-- PROGRAM [ARG]...]

Builds User-Mode Linux (once), boots it against a chip and runs PROGRAM there. Without a program it
detects the input and captures it with v4l2-ctl, into --out (default out/linux). Without --chip, an
ADV7282A-M gets hacktv's PAL.

  --tree DIR      build this kernel tree in place of Debian's
  --module PATH   load this too: a .ko, or a .c file or a Kbuild folder to build first
  --dts FILE      this device tree in place of the chip's own

Other options go to advsim linux; see its --help, and docs/linux.md.
TEXT
}

caller=$PWD
tree='' dts='' out='' chip='' modules=() options=()
while (($#)) && [[ $1 != -- ]]; do
  [[ $1 != --*=* ]] || set -- "${1%%=*}=" "${1#*=}" "${@:2}"
  case ${1%=} in
    -h | --help) usage && exit ;;
    --tree | --dts | --module | --out | --chip)
      (($# > 1)) || { echo "$1 needs a value; see --help" >&2 && exit 2; }
      case ${1%=} in
        --tree) tree=$(realpath -e -- "$2") || exit 2 ;;
        --dts) dts=$(realpath -e -- "$2") || exit 2 ;;
        --module) modules+=("$(realpath -e -- "$2")") || exit 2 ;;
        --out) out=$(realpath -m -- "$2") ;;
        --chip) chip=$2 ;;
      esac
      shift
      ;;
    *) if [[ $1 == --*= ]]; then options+=("$1$2") && shift; else options+=("$1"); fi ;;
  esac
  shift
done
program=("${@:2}")

guest=$("$(dirname "$0")/linux-guest.sh" ${tree:+"$tree"}) || exit
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"
# shellcheck source=scripts/linux-common.sh
source scripts/linux-common.sh
find_advsim
cd "$caller"

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# add_module PATH. It is built in a copy, so that nothing is left among the user's files.
add_module() {
  local copy built
  if [[ $1 == *.ko ]]; then
    options+=(--module "$1")
    return
  fi
  copy=$(mktemp -d -p "$work")
  if [[ -d $1 ]]; then
    cp -RL "$1/." "$copy"
    find "$copy" -name '*.ko' -delete
  else
    cp "$1" "$copy"
    printf 'obj-m := %s.o\nccflags-y := -I"%s"\n' "$(basename "$1" .c)" "$(dirname "$1")" >"$copy/Kbuild"
  fi
  build_module "$guest/build" "$copy" >&2
  if [[ ! -s $copy/modules.order ]]; then
    echo "$1: its Kbuild or Makefile makes no module" >&2
    exit 2
  fi
  while read -r built; do
    [[ $built == /* ]] || built=$copy/$built
    options+=(--module "${built%.*}.ko")
  done <"$copy/modules.order"
}

for module in "${modules[@]}"; do add_module "$module"; done
if [[ -n $dts ]]; then
  build_device_tree "$guest/build" "$dts" "$work/board.dtb"
  options+=(--dtb "$work/board.dtb")
fi
if [[ -z $chip ]]; then
  chip=adv7282a-m
  if [[ " ${options[*]}" != *" --ain"* ]]; then
    install_packages hacktv ffmpeg >&2
    # Eight fields of PAL repeat seamlessly, and so do these 0.32 s.
    hacktv_pal "$work/pal.s16" 27000000 0.4
    truncate -s $((27000000 * 2 * 32 / 100)) "$work/pal.s16"
    options+=(--ain1 "$work/pal.s16" --rate 27MHz --loop)
  fi
fi

run=("$advsim" linux --chip "$chip" --kernel "$guest" "${options[@]}")
if ((${#program[@]})); then
  "${run[@]}" ${out:+--out "$out"} -- "${program[@]}"
  exit
fi

install_packages ffmpeg >&2
out=${out:-$PWD/out/linux}
"${run[@]}" --out "$out" -- advsim-capture "$work/capture.raw" >"$work/format"
read -r -a format <"$work/format"
ffmpeg -v error -f rawvideo "${format[@]}" -i "$work/capture.raw" "$work/capture.png"
mv "$work"/capture.{raw,png} "$out"
echo "The picture that v4l2-ctl captured is $out/capture.png"
