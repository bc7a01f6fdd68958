#!/bin/sh
# In the guest, with hacktv's PAL on AIN1, and ntsc.s16 and secam.s16 in the current folder.

# shellcheck source=tests/linux/common.sh
. "$(dirname "$0")/common.sh"

# switch_to FILE. The driver interrupts only while it autodetects, which a query leaves on.
switch_to() {
  v4l2-ctl --get-detected-standard >/dev/null
  sleep 0.1
  v4l2-ctl --wait-for-event source_change >"$ADVSIM_OUT/event" &
  sleep 0.1
  [ ! -s "$ADVSIM_OUT/event" ] || fail "an event came before the switch"
  advsim-bench attach --ain1 "$1" --rate 27MHz --loop
  sleep 0.4
  expect 'source_change' cat "$ADVSIM_OUT/event"
  wait
}

expect '/adv7180$' readlink /sys/bus/i2c/devices/0-0020/driver
sleep 0.2
expect 'PAL-B' v4l2-ctl --get-detected-standard
v4l2-ctl --set-standard pal >/dev/null
expect 'cvbs-ain1: ok' v4l2-ctl --get-input
capture pal
v4l2-ctl --set-ctrl brightness=40
capture brighter
v4l2-ctl --set-ctrl brightness=0

switch_to ntsc.s16
expect 'NTSC-M' v4l2-ctl --get-detected-standard
v4l2-ctl --set-standard ntsc >/dev/null
expect '720/480' v4l2-ctl --get-fmt-video
v4l2-ctl --set-fmt-video height=507
capture ntsc

switch_to secam.s16
expect 'SECAM-B' v4l2-ctl --get-detected-standard
v4l2-ctl --set-standard secam >/dev/null
capture secam

advsim-bench unplug
sleep 0.1
expect 'no signal' v4l2-ctl --get-input
