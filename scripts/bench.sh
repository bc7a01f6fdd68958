#!/usr/bin/env bash
# Reports simulated time per CPU second, and peak memory, for the whole advsim command on one core:
# reading the input, the chip, the receiver and writing the frames.

# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

install_packages "${build_packages[@]}" hacktv ffmpeg time
configure -DCMAKE_BUILD_TYPE=Release
build advsim >/dev/null

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# measure LABEL [OPTION OF advsim run]...
measure() {
  local label=$1 simulated
  shift
  command time -f '%U %S %M' -o "$work/time" build/advsim run --quiet --out "$work/out" "$@"
  simulated=$(sed -n 's/.*"sim_time_s": \([0-9.e-]*\).*/\1/p' "$work/out/report.json")
  awk -v label="$label" -v simulated="$simulated" -v frames="$(grep -c '"offset"' "$work/out/report.json")" \
    '{ printf "%-36s %9.2f %7d %8.2f %10.4f %8.0f\n", label, simulated, frames, $1 + $2, simulated / ($1 + $2), $3 / 1024 }' \
    "$work/time"
  rm -r "$work/out"
}

sed -n 's/^model name\s*: //p;T;q' /proc/cpuinfo
printf '%-36s %9s %7s %8s %10s %8s\n' Job "Sim s" Frames "CPU s" "Sim/CPU" "Peak MB"

# Eight fields of PAL repeat seamlessly, and so do these 0.96 s.
hacktv_pal "$work/pal.s16" 27000000 1
truncate -s $((27000000 * 2 * 96 / 100)) "$work/pal.s16"
pal=(--ain1 "$work/pal.s16" --rate 27MHz --loop)

measure "PAL to CSI-2, tlm" --chip adv7282a-m "${pal[@]}" --time 2s
measure "PAL to CSI-2, tlm, ten times longer" --chip adv7282a-m "${pal[@]}" --time 20s
measure "PAL to CSI-2, tlm, with I2P" --chip adv7282a-m "${pal[@]}" --time 2s --script cvbs-i2p
measure "PAL to CSI-2, tlm, scalar" --chip adv7282a-m "${pal[@]}" --time 500ms --simd scalar
measure "PAL to BT.656, tlm" --chip adv7282a "${pal[@]}" --time 2s
for level in word pins; do
  measure "PAL to CSI-2, $level" --chip adv7282a-m "${pal[@]}" --time 150ms --level $level
  measure "PAL to BT.656, $level" --chip adv7282a "${pal[@]}" --time 150ms --level $level
done

build/advsim tmds --hdmi pattern:zoneplate --mode 1080p60 --out "$work/1080p.tmds" >/dev/null
hd=(--chip adv7480 --hdmi "$work/1080p.tmds" --rate 148.5MHz --loop --script hdmi-yuv422)
measure "1080p60 file to UYVY, tlm" "${hd[@]}" --time 2s
measure "1080p60 file to UYVY, tlm, scalar" "${hd[@]}" --time 300ms --simd scalar

hd=(--chip adv7480 --hdmi pattern:moving --mode 720p60 --time 1s)
measure "720p60 from the source, clear" "${hd[@]}"
measure "720p60 from the source, encrypted" "${hd[@]}" --hdcp wait=2ms
