#!/bin/sh
# In the guest, with PAL on AIN1: the way to the de-interlacer that docs/linux.md gives.

# shellcheck source=tests/linux/common.sh
. "$(dirname "$0")/common.sh"

v4l2-ctl --set-standard pal
media-ctl --set-v4l2 '"adv7180 0-0020":0[fmt:UYVY8_2X8/720x576 field:none]'
echo devices >/sys/power/pm_test
echo mem >/sys/power/state
v4l2-ctl --set-input 0
sleep 0.3
expect 'Field *: None' v4l2-ctl --get-fmt-video
expect 'delta: (19\.9|20\.0)' v4l2-ctl --stream-mmap --stream-count 3 --verbose
capture progressive
