#!/usr/bin/env bash
# Gathers what `advsim linux --kernel` needs, unless it is cached, and prints the folder: a kernel
# from linux-kernel.sh, its modules, the bridge, the device trees and the guest's scripts.
#
# Usage: scripts/linux-guest.sh [KERNEL TREE]

kernel=$("$(dirname "$0")/linux-kernel.sh" "$@") || exit
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"
# shellcheck source=scripts/linux-common.sh
source scripts/linux-common.sh

# In the order of loading. A kernel may have some of them built in.
support=(v4l2-async v4l2-fwnode v4l2-dv-timings regmap-i2c videobuf2-{common,memops,v4l2,vmalloc})

# gather FOLDER
gather() {
  local index=10 name module dts alsb
  mkdir -p "$1"/{bin,dtb,modules/support}
  cp "$kernel/linux" "$linux_files/guest/init" "$1"
  cp "$linux_files"/guest/advsim-* "$1/bin"
  chmod +x "$1/init" "$1"/bin/*
  ln -s "../$(basename "$kernel")" "$1/build"

  for name in "${support[@]}"; do
    module=$(find "$kernel/drivers" -name "$name.ko")
    [[ -z $module ]] || cp "$module" "$1/modules/support/$((index++))-$name.ko"
  done
  cp "$kernel"/drivers/media/i2c/{adv7180,adv748x/adv748x}.ko "$1/modules"
  cp -R "$linux_files/modules" "$1/bridge"
  build_module "$kernel" "$1/bridge"
  mv "$1"/bridge/*.ko "$1/modules"
  rm -r "$1/bridge"

  for dts in "$linux_files"/dts/*.dts; do
    for alsb in 0 1; do
      build_device_tree "$kernel" "$dts" "$1/dtb/$(basename "$dts" .dts)-alsb$alsb.dtb" "-DALSB=$alsb"
    done
  done
}

install_packages busybox v4l-utils i2c-tools >&2
key=$({
  cat "$linux_files"/{modules,dts,guest}/* scripts/linux-{common,guest}.sh "$kernel/linux"
  find "$kernel/drivers" -name '*.ko' -print0 | sort -z | xargs -0 cat
} | sha256sum)
guest=$(dirname "$kernel")/guest-${key:0:12}

exec 9>"$kernel.lock" && flock 9
if [[ ! -d $guest ]]; then
  echo "Building the bridge and the device trees in $guest" >&2
  rm -rf "$guest.partial"
  gather "$guest.partial" >&2
  mv "$guest.partial" "$guest"
fi
echo "$guest"
