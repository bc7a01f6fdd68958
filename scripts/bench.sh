#!/usr/bin/env bash
# bench.sh [ROUNDS]: measures advsim against its four goals, and then some other jobs, in CPU time
# on one core. Prints the tables of docs/performance.md, which gives the method.

# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"
export LC_ALL=C

rounds=${1:-3}
if (($# > 1)) || [[ ! $rounds =~ ^[1-9][0-9]*$ ]]; then
  echo "Usage: scripts/bench.sh [ROUNDS]   Each pair is run that often (3), and the least counts." >&2
  exit 2
fi

install_packages "${build_packages[@]}" hacktv ffmpeg time
configure -DCMAKE_BUILD_TYPE=Release
build advsim >/dev/null
build pin_replay >/dev/null

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
core=$(sed -n 's/^Cpus_allowed_list:\s*\([0-9]*\).*/\1/p' /proc/self/status)
taskset -cp "$core" $$ >/dev/null

# By job.
declare -A cpu megabytes frames simulated

# calculate FORMAT EXPRESSION
calculate() { awk "BEGIN { printf \"$1\", ($2) }"; }

# keep_least JOB SECONDS
keep_least() { cpu[$1]=$(calculate %.3f "$2 < ${cpu[$1]:-1e9} ? $2 : ${cpu[$1]:-0}"); }

# measure JOB COMMAND...: the command may write into $work/out, which starts empty.
measure() {
  local job=$1 user system kilobytes
  shift
  rm -rf "$work/out"
  mkdir "$work/out"
  if ! command time -f '%U %S %M' -o "$work/time" "$@" </dev/null >"$work/log" 2>&1; then
    cat "$work/log" >&2
    echo "bench.sh: this failed: $*" >&2
    exit 1
  fi
  read -r user system kilobytes <"$work/time"
  keep_least "$job" "$user + $system"
  megabytes[$job]=$(calculate %.1f "$kilobytes / 1024")
}

# simulate JOB [OPTION OF advsim run]...
simulate() {
  local job=$1
  shift
  measure "$job" build/advsim run --quiet --out "$work/out" "$@"
  simulated[$job]=$(sed -n 's/.*"sim_time_s": \([0-9.e-]*\).*/\1/p' "$work/out/report.json")
  frames[$job]=$(grep -c '"offset"' "$work/out/report.json" || true)
}

# replay JOB [OPTION OF advsim run]...
replay() {
  local job=$1 seconds
  shift
  seconds=$(SC_COPYRIGHT_MESSAGE=DISABLE build/testbenches/tools/pin_replay/pin_replay \
    --out "$work/out" "$@" | sed -n 's/^cpu_s //p')
  keep_least "$job" "$seconds"
}

# Inputs. Eight fields of PAL repeat seamlessly, and so do these 24 frames of 1135x625 samples.
pal_rate=$((1135 * 625 * 25))
hacktv_pal "$work/pal.s16" $pal_rate 1
truncate -s $((1135 * 625 * 24 * 2)) "$work/pal.s16"
pal=(--ain1 "$work/pal.s16" --rate "$pal_rate" --loop)
csi2=(--chip adv7282a-m "${pal[@]}")
bt656=(--chip adv7282a "${pal[@]}")

build/advsim tmds --hdmi pattern:zoneplate --mode 1080p60 --out "$work/1080p.tmds" >/dev/null
hd=(--chip adv7480 --hdmi "$work/1080p.tmds" --rate 148.5MHz --loop)
simulate rgb "${hd[@]}" --script hdmi-rgb888 --frames 6
mv "$work/out/video.raw" "$work/1080p.rgb"
hd+=(--script hdmi-yuv422)

# The same samples as ld-decode keeps them: fields of 313 lines, 0 V at 0x4000 and 0.7 V at 0xD300.
make_tbc() {
  local field fields=()
  ffmpeg -v error -stream_loop 1 -f rawvideo -pix_fmt gray16le -s 1135x625 -i "$work/pal.s16" \
    -vf "lut=c0='16384+(val-65536*gte(val,32768))*1.640625',pad=1135:626" -f rawvideo "$work/pal.tbc"
  for ((field = 0; field < 2 * tbc_frames; field++)); do
    fields+=("{\"seqNo\": $((field + 1)), \"isFirstField\": $( ((field % 2)) && echo false || echo true)}")
  done
  cat >"$work/pal.tbc.json" <<EOF
{"videoParameters": {"system": "PAL", "numberOfSequentialFields": ${#fields[@]},
  "sampleRate": $pal_rate, "fieldWidth": 1135, "fieldHeight": 313,
  "colourBurstStart": 98, "colourBurstEnd": 138, "activeVideoStart": 185, "activeVideoEnd": 1107,
  "black16bIre": 16384, "white16bIre": 54016},
 "fields": [$(IFS=, && echo "${fields[*]}")]}
EOF
}
tbc_frames=48
if command -v ld-chroma-decoder >/dev/null; then make_tbc; fi

# The two sides of a pair take turns, so that a busy spell falls on both. A pair's rounds run
# together: in a virtual machine, the first to fill the page cache pays for the host's page faults.
echo "Measuring PAL" >&2
for _ in $(seq "$rounds"); do
  simulate pal "${csi2[@]}" --time 2s
  if [[ -f $work/pal.tbc ]]; then
    measure pal2d ld-chroma-decoder -t 1 -f pal2d "$work/pal.tbc" "$work/out/video.rgb"
  fi
done

echo "Measuring 1080p60" >&2
for _ in $(seq "$rounds"); do
  simulate hd "${hd[@]}" --time 2s
  if command -v ffmpeg >/dev/null; then
    measure ffmpeg ffmpeg -v error -filter_threads 1 -threads 1 -stream_loop -1 -f rawvideo \
      -pix_fmt rgb24 -s 1920x1080 -i "$work/1080p.rgb" -frames:v "${frames[hd]}" -threads 1 \
      -pix_fmt uyvy422 -f rawvideo "$work/out/video.raw"
  fi
done

echo "Measuring BT.656 pins" >&2
for _ in $(seq "$rounds"); do
  simulate bt656_pins "${bt656[@]}" --time 300ms --video-level pins
  replay bt656_bare "${bt656[@]}" --time 300ms
done

echo "Measuring CSI-2 pins" >&2
for _ in $(seq "$rounds"); do
  simulate csi2_pins "${csi2[@]}" --time 150ms --video-level pins
  replay csi2_bare "${csi2[@]}" --time 150ms
done

echo "Measuring PAL, ten times longer" >&2
for _ in $(seq "$rounds"); do
  simulate pal_short "${csi2[@]}" --time 1s
  simulate pal_long "${csi2[@]}" --time 10s
done

echo "Measuring 1080p60, ten times longer" >&2
for _ in $(seq "$rounds"); do
  simulate hd_short "${hd[@]}" --time 300ms
  simulate hd_long "${hd[@]}" --time 3s
done

# row JOB AGAINST OURS THEIRS RATIO least|most GOAL
row() {
  local comparison='<='
  [[ $6 == most ]] || comparison='>='
  printf '| %s | %s | %s | %s | **%s** | at %s %s | %s |\n' "$1" "$2" "$3" "$4" \
    "$(calculate %.2f "$5")" "$6" "$7" "$(calculate %s "$5 $comparison $7 ? \"met\" : \"MISSED\"")"
}

# absent JOB PEER
absent() { printf '| %s | %s | | | | | not measured: it is not on PATH |\n' "$1" "$2"; }

# time_row JOB AGAINST OUR_JOB THEIR_JOB GOAL
time_row() {
  row "$1" "$2" "$(calculate '%.2f s' "${cpu[$3]}")" "$(calculate '%.2f s' "${cpu[$4]}")" \
    "${cpu[$3]} / ${cpu[$4]}" most "$5"
}

# longer_rows JOB NAME. Flat memory is taken as growth of a tenth at most.
longer_rows() {
  local long=${megabytes[$2_long]} short=${megabytes[$2_short]}
  time_row "$1, ten times longer" itself "$2_long" "$2_short" 11
  row "Its peak memory" itself "$long MB" "$short MB" "$long / $short" most 1.1
}

echo "$(sed -n 's/^model name\s*: //p;T;q' /proc/cpuinfo), the least of $rounds in each pair:"
echo
echo "| Job | Against | advsim | The other | Ratio | Goal | |"
echo "|---|---|---|---|---|---|---|"
if [[ -v cpu[pal2d] ]]; then
  ours="(${frames[pal]} / ${cpu[pal]})" theirs="($tbc_frames / ${cpu[pal2d]})"
  row "PAL file to CSI-2, \`tlm\`" ld-chroma-decoder "$(calculate '%.1f frames/s' "$ours")" \
    "$(calculate '%.1f frames/s' "$theirs")" "$ours / $theirs" least 3
else
  absent "PAL file to CSI-2, \`tlm\`" ld-chroma-decoder
fi
if [[ -v cpu[ffmpeg] ]]; then
  time_row "1080p60 \`.tmds\` to UYVY, \`tlm\`" ffmpeg hd ffmpeg 2
else
  absent "1080p60 \`.tmds\` to UYVY, \`tlm\`" ffmpeg
fi
time_row "PAL file to BT.656, \`pins\`" "bare SystemC" bt656_pins bt656_bare 2
time_row "PAL file to CSI-2, \`pins\`" "bare SystemC" csi2_pins csi2_bare 2
longer_rows "PAL file to CSI-2" pal
longer_rows "1080p60 to UYVY" hd

# speed_row LABEL LEVEL JOB
speed_row() {
  printf "| %s | \`%s\` | %s | %.0f |\n" "$1" "$2" \
    "$(calculate %#.2g "${simulated[$3]} / ${cpu[$3]}")" "${megabytes[$3]}"
}

# other LABEL LEVEL [OPTION OF advsim run]...
other() {
  unset 'cpu[other]'
  simulate other "${@:3}" --video-level "$2"
  speed_row "$1" "$2" other
}

echo
echo "| Job | Level of the video port | Simulated s per CPU s | Peak memory, MB |"
echo "|---|---|---|---|"
speed_row "PAL file to CSI-2" tlm pal_long
other "With I2P" tlm "${csi2[@]}" --time 2s --script cvbs-i2p
other "With \`--simd scalar\`" tlm "${csi2[@]}" --time 300ms --simd scalar
other "PAL file to BT.656" tlm "${bt656[@]}" --time 2s
other "PAL file to CSI-2" word "${csi2[@]}" --time 150ms
other "PAL file to BT.656" word "${bt656[@]}" --time 150ms
speed_row "PAL file to CSI-2" pins csi2_pins
speed_row "PAL file to BT.656" pins bt656_pins
speed_row "1080p60 \`.tmds\` to UYVY" tlm hd_long
other "With \`--simd scalar\`" tlm "${hd[@]}" --time 300ms --simd scalar
moving=(--chip adv7480 --hdmi pattern:moving --mode 720p60 --time 500ms)
other "720p60 to RGB888, source included" tlm "${moving[@]}"
other "With HDCP" tlm "${moving[@]}" --hdcp wait=2ms
