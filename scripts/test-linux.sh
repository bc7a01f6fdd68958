#!/usr/bin/env bash
# Runs Linux's unmodified adv7180 and adv748x drivers against the chips.
#
# Usage: scripts/test-linux.sh [TEST]...
# The first run builds a kernel. If a test fails, its files are kept.

# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"
# shellcheck source=scripts/linux-common.sh
source scripts/linux-common.sh

all_tests=(adv7180 adv748x other_parts deinterlacer own_driver statuses hangs)
root=$PWD

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

ffmpeg() { command ffmpeg -nostdin -v error -y "$@"; }
linux() { "$advsim" linux --kernel "$guest" --timeout 200s "$@"; }

# expect_status STATUS COMMAND...: its output is left in the file "output".
expect_status() {
  local status=0
  "${@:2}" >output 2>&1 || status=$?
  ((status == $1)) || fail "${*:2} returned $status, not $1:"$'\n'"$(cat output)"
}

expect_output() { grep -q -- "$1" output || fail "no '$1' in:"$'\n'"$(cat output)"; }

# holds CONDITION WHAT: the condition is awk's.
holds() { awk "BEGIN { exit !($1) }" || fail "$2: not $1"; }

# twice NAME [OPTION]...: runs tests/linux/NAME.sh into NAME/ and into again/, side by side.
twice() {
  local other
  linux "${@:2}" --out again -- "$root/tests/linux/$1.sh" >again.log 2>&1 &
  other=$!
  expect_status 0 linux "${@:2}" --out "$1" -- "$root/tests/linux/$1.sh"
  wait "$other" || fail "the second run: $(cat again.log)"
  holds "$(wc -l <"$1/i2c.log") > 100" "lines in the I2C log"
  diff -r "$1" again || fail "two runs differ"
  rm -r again
}

# likeness RAW SIZE CROP PICTURE: the PSNR of the worse frame, in small, against the picture.
likeness() {
  local small=format=gbrp,scale=44:36:flags=area,format=gbrp
  ffmpeg -f rawvideo -pixel_format uyvy422 -video_size "$2" -i "$1" -i "$4" \
    -lavfi "[0]crop=$3,${small}[got];[1]${small}[sent];[got][sent]psnr=stats_file=-" -f null - |
    sed -n 's/.*psnr_avg:\([0-9.]*\).*/\1/p' | sort -n | head -n 1
}

# shows RAW SIZE CROP PICTURE OTHER-PICTURE
shows() {
  local right wrong
  right=$(likeness "$1" "$2" "$3" "$4") wrong=$(likeness "$1" "$2" "$3" "$5")
  echo "  $1: $right dB against the picture sent, $wrong dB against another"
  holds "$right > 25 && $wrong < 15" "$1"
}

mean_luma() {
  ffmpeg -f rawvideo -pixel_format uyvy422 -video_size 720x576 -i "$1" -frames 1 \
    -vf signalstats,metadata=print:key=lavfi.signalstats.YAVG:file=- -f null - | sed -n 's/.*YAVG=//p'
}

# picture FILE SIZE [FILTER]
picture() { ffmpeg -f lavfi -i "testsrc2=s=$2,format=rgb24,${3:-null}" -frames 1 "$1"; }

# composite STANDARD FRAME-RATE SAMPLES: hacktv sends STANDARD.png, for a whole colour sequence.
composite() {
  ffmpeg -loop 1 -framerate "$2" -i "$1.png" -frames 8 -c:v ffv1 -pix_fmt yuv444p "$1.mkv"
  expect_status 0 hacktv -m "$1" -s 27000000 -t int16 -o "file:$1.s16" "$1.mkv"
  truncate -s $((2 * $3)) "$1.s16"
}

test_adv7180() {
  picture pal.png 768x576
  picture ntsc.png 640x480 hflip
  # Paler, since the limiter of a SECAM encoder smears the edges between full colours.
  picture secam.png 768x576 negate,hue=s=0.4
  composite pal 25 $((4 * 1080000))
  composite ntsc 30000/1001 $((4 * 900900))
  composite secam 25 $((6 * 1080000))
  twice adv7180 --chip adv7282a-m --ain1 pal.s16 --rate 27MHz --loop

  shows adv7180/pal.raw 720x576 702:576 pal.png secam.png
  shows adv7180/ntsc.raw 720x507 712:480:4:26 ntsc.png pal.png
  shows adv7180/secam.raw 720x576 702:576 secam.png pal.png
  local rise
  rise="$(mean_luma adv7180/brighter.raw) - $(mean_luma adv7180/pal.raw)"
  # The data sheet has 30 IRE for 127 steps, which makes 20.7 codes of 40.
  holds "$rise > 19 && $rise < 22" "brightness"
}

test_adv748x() {
  picture 720p.png 1280x720 noise=alls=40
  picture 1080p.png 1920x1080 hflip,noise=alls=40
  twice adv748x --chip adv7480 --hdmi 720p.png --mode 720p60

  holds "$(wc -c <adv748x/loaded.edid) == 256" "bytes of EDID"
  od -An -v -tx1 adv748x/loaded.edid | cut -c 2- | diff - adv748x/read.edid ||
    fail "the source read another EDID"
  local mode
  for mode in 720p 1080p; do
    ffmpeg -loop 1 -i $mode.png -frames 2 -f rawvideo -pix_fmt rgb24 $mode.raw
    cmp $mode.raw adv748x/$mode.raw || fail "$mode has other pixels than were sent"
  done
}

# Each other device tree, with another pin, signal format and address.
test_other_parts() {
  picture sent.png 720x576
  picture other.png 720x576 negate
  local part
  for part in "adv7281 --ain3 sent.png" "adv7282a --alsb 1 --format yc --ain1 sent.png" \
    "adv7281-m --format differential --ain5 sent.png" "adv7281-ma --format ypbpr --ain4 sent.png"; do
    # shellcheck disable=SC2086 # Its words are options.
    expect_status 0 linux --chip $part -- advsim-capture "${part%% *}.raw"
    shows "${part%% *}.raw" 720x576 720:576 sent.png other.png
  done
}

test_deinterlacer() {
  picture sent.png 720x576
  picture other.png 720x576 negate
  expect_status 0 linux --chip adv7282a-m --ain1 sent.png --out . -- "$root/tests/linux/deinterlacer.sh"
  shows progressive.raw 720x576 720:576 sent.png other.png
}

# Through scripts/linux.sh: an edited driver takes the place of the kernel's, and captures.
test_own_driver() {
  sed 's/chip id 0x%x found/edited driver found 0x%x/; s/v4l_info/v4l_warn/' \
    "$guest/build/source/drivers/media/i2c/adv7180.c" >edited.c
  expect_status 0 env ADVSIM="$advsim" "$root/scripts/linux.sh" --module edited.c --out "it's here"
  expect_output 'edited driver found 0x43'
  expect_output "is $PWD/it's here/capture.png"
  [[ -s "it's here/capture.png" ]] || fail "there is no picture"
}

test_statuses() {
  local chip=(--chip adv7282a-m)
  # shellcheck disable=SC2016 # The guest expands it.
  expect_status 7 linux "${chip[@]}" -- sh -c 'echo "[$1]" >/dev/stdout; advsim-bench plug; exit 7' - "a 'b' \$c"
  expect_output "^\[a 'b' \$c\]$"
  expect_output 'advsim-bench: no source is attached'
  expect_status 1 linux "${chip[@]}" --strict --fault crc@100s -- true
  expect_output 'error.STIMULUS-MISSED'
  expect_status 127 linux "${chip[@]}" -- no-such-program
  echo text >bad.ko
  expect_status 125 linux "${chip[@]}" --module bad.ko -- true
  expect_output 'bad.ko'
  # With no devices in its tree, the guest's first process gives up.
  echo '/dts-v1/; / { };' >empty.dts
  build_device_tree "$guest/build" empty.dts empty.dtb
  expect_status 125 linux "${chip[@]}" --dtb empty.dtb -- true
  expect_output 'lacks the virtio-control node'
  expect_output 'Kernel panic'
}

# The guest's processes work in its private folder, or did.
guest_processes() { find /proc/[0-9]*/cwd -maxdepth 0 -lname "$PWD/tmp/*" 2>/dev/null || true; }

# await COMMAND...: for up to a minute.
await() {
  for _ in {1..600}; do
    "$@" && return
    sleep 0.1
  done
  fail "still not $*"
}

all_gone() { [[ -z $(guest_processes)$(ls -A tmp) ]]; }

test_hangs() {
  mkdir tmp
  local command=(env "TMPDIR=$PWD/tmp" "$advsim" linux --kernel "$guest" --chip adv7281)
  local spin=(-- sh -c 'echo spinning; while :; do :; done') signal process status
  expect_status 124 "${command[@]}" --timeout 3s "${spin[@]}"
  expect_output 'still running after 3'
  all_gone || fail "the time limit left $(guest_processes) $(ls tmp)"

  for signal in INT TERM KILL; do
    : >output
    "${command[@]}" --timeout 100s "${spin[@]}" >output 2>&1 &
    process=$!
    await grep -q spinning output
    [[ -n $(guest_processes) ]] || fail "the guest's processes cannot be seen"
    kill -s $signal "$process"
    status=0
    wait "$process" 2>/dev/null || status=$?
    ((status == 128 + $(kill -l $signal))) || fail "SIG$signal gave status $status"
    if [[ $signal == KILL ]]; then await all_gone; fi
    all_gone || fail "SIG$signal left $(guest_processes) $(ls tmp)"
  done
}

# With nothing of advsim's: no device, no time travel, no module.
bare_kernel_boots() {
  local folder
  for folder in /dev/shm "$work"; do
    TMPDIR=$folder timeout -s KILL 60 setsid -w "$guest/linux" mem=32M uml_dir=. con=null \
      con0=null,fd:1 root=/dev/root rootfstype=hostfs rootflags=/ ro console=tty0 \
      init=/bin/busybox -- poweroff -f </dev/null >bare.log 2>&1 && return
  done
  return 1
}

(($#)) || set -- "${all_tests[@]}"
for name; do
  [[ " ${all_tests[*]} " == *" $name "* ]] || fail "there is no test $name; choose from ${all_tests[*]}"
done

skip() {
  echo "SKIPPED: the Linux driver tests, because $1"
  exit 0
}
[[ $(uname -m) == x86_64 ]] || skip "User-Mode Linux runs only on x86"
install_packages hacktv ffmpeg
guest=$(scripts/linux-guest.sh)
find_advsim

work=$(realpath "$(mktemp -d)")
trap 'if (($?)); then echo "The files are in $work" >&2; else rm -rf "$work"; fi' EXIT
cd "$work"
if ! bare_kernel_boots; then
  tail bare.log
  skip "a bare User-Mode Linux kernel does not boot on this host"
fi

for name; do
  echo "Testing $name"
  mkdir "$work/$name"
  cd "$work/$name"
  SECONDS=0
  "test_$name"
  echo "  passed in $SECONDS s"
  rm -r "${work:?}/$name"
done
echo "The Linux driver tests passed."
