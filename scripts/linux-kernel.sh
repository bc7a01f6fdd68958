#!/usr/bin/env bash
# Builds User-Mode Linux with the chips' drivers, unless it is cached, and prints its build folder.
#
# Usage: scripts/linux-kernel.sh [KERNEL TREE]
# Without a tree it takes Debian's source. ADVSIM_CACHE moves the cache.

tree=${1:+$(realpath -e -- "$1")} || exit 2
cache=$(realpath -m -- "${ADVSIM_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/advsim}")
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

package=linux-source-6.12
fragment=$PWD/testbenches/frontends/linux/kernel/advsim.config

settings() { grep '^CONFIG_' "$fragment"; }
digest() { sha256sum | cut -c 1-12; }

# unpack FOLDER. Kconfig reads every folder, but most of the code is never compiled.
unpack() {
  local folder unused=()
  for folder in drivers/{accel,clk,crypto,gpu,infiniband,iio,net,pinctrl,scsi,staging,usb} sound net; do
    unused+=("--exclude=$package/$folder/*.[ch]")
  done
  echo "Unpacking $package"
  rm -rf "$1.partial"
  mkdir "$1.partial"
  tar -x -I 'xz -T0' -f "/usr/src/$package.tar.xz" -C "$1.partial" --strip-components=1 \
    --no-same-owner --anchored "${unused[@]}" --exclude="$package/Documentation/*/*" \
    --exclude="$package/arch/*/boot/dts/*" --exclude="$package/tools/"{perf,testing}
  mv "$1.partial" "$1"
}

# compile TREE FOLDER [MAKE ARGUMENT]...
compile() {
  local make=(make -s -C "$1" ARCH=um O="$2" "${@:3}") lost
  mkdir -p "$2"
  if [[ ! -f $2/.config ]]; then "${make[@]}" KCONFIG_ALLCONFIG="$fragment" allnoconfig; fi
  if lost=$(settings | grep -vxFf "$2/.config"); then
    printf 'This kernel does not take these settings of %s:\n%s\n' "$fragment" "$lost"
    rm "$2/.config"
    return 1
  fi
  "${make[@]}" -j "$(nproc)" linux modules
}

main() {
  install_packages gcc libc6-dev make flex bison bc
  mkdir -p "$cache"
  if [[ -n $tree ]]; then
    # The tree may have been edited, so make decides what is out of date.
    kernel=$cache/tree-$({ echo "$tree" && settings; } | digest)
    exec 9>"$kernel.lock" && flock 9
    echo "Building $tree in $kernel"
    compile "$tree" "$kernel"
    return
  fi

  install_packages "$package" xz-utils
  local version
  if ! version=$(dpkg-query -W -f '${Version}' "$package" 2>/dev/null); then
    echo "There is no $package here: name a kernel tree"
    return 1
  fi
  version=${version//[^[:alnum:].-]/-}
  kernel=$cache/kernel-$version-$(settings | digest)
  exec 9>"$cache/source-$version.lock" && flock 9
  [[ -d $cache/source-$version ]] || unpack "$cache/source-$version"
  if [[ ! -d $kernel ]]; then
    echo "Building Linux $version in $kernel: some minutes, once"
    rm -rf "$kernel.partial"
    compile "$cache/source-$version" "$kernel.partial" KCFLAGS=-Wno-missing-prototypes
    mv "$kernel.partial" "$kernel"
  fi
}

main >&2
echo "$kernel"
