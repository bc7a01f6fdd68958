#!/usr/bin/env bash
# Decodes hacktv's PAL with an ADV7282A-M, and takes the picture off its CSI-2 lane.
#
# Usage: scripts/demo.sh [ADI's script file for the ADV7282-M]
# ADI's file cannot be shipped. Without it, a built-in script makes the same writes.

adi_file=${1:+$(realpath -e -- "$1")} || exit 2
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

install_packages "${build_packages[@]}" hacktv ffmpeg
configure -DCMAKE_BUILD_TYPE=Release
build advsim

if [[ -z $adi_file ]]; then
  external=$(sed -n 's/^ADVSIM_EXTERNAL_DATA:PATH=//p' build/CMakeCache.txt)
  adi_file=$external/adi-scripts/ADV7282M_Cust-VER.4.5.txt
fi
script=cvbs
if [[ -f $adi_file ]]; then script="$adi_file#AUTODETECT CVBS Single Ended In Ain 1, MIPI Out"; fi

mkdir -p out/demo
hacktv_pal out/demo/pal.s16 27000000 0.4
run=(build/advsim run --chip adv7282a-m --ain1 out/demo/pal.s16 --rate 27MHz --script "$script"
  --out out/demo)
echo "${run[*]@Q}"
"${run[@]}"
echo "The picture is $PWD/out/demo/last.png"
