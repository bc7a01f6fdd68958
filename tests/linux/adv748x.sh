#!/bin/sh
# In the guest, with a 720p60 source on HDMI, and 1080p.png in the current folder.

# shellcheck source=tests/linux/common.sh
. "$(dirname "$0")/common.sh"

# check_timings WIDTH HEIGHT TOTAL-WIDTH TOTAL-HEIGHT PIXEL-CLOCK
check_timings() {
  sleep 0.2
  timings=$(v4l2-ctl --query-dv-timings) || fail "no timings: $timings"
  for line in "Active width: $1$" "Active height: $2$" "Total width: $3$" "Total height: $4$" \
    "Pixelclock: $5 Hz .60.00 frames" "progressive"; do
    expect "$line" echo "$timings"
  done
  v4l2-ctl --set-dv-bt-timings query >/dev/null
}

expect '/adv748x$' readlink /sys/bus/i2c/devices/0-0070/driver
expect 'no sound EDID' advsim-bench edid
v4l2-ctl --set-edid type=hdmi --fix-edid-checksums >/dev/null
v4l2-ctl --get-edid "format=raw,file=$ADVSIM_OUT/loaded.edid"
check_timings 1280 720 1650 750 74250000
advsim-bench edid >"$ADVSIM_OUT/read.edid"
capture 720p

advsim-bench attach --hdmi 1080p.png --mode 1080p60
check_timings 1920 1080 2200 1125 148500000
capture 1080p

advsim-bench unplug
sleep 0.05
expect 'no signal' v4l2-ctl --get-input
