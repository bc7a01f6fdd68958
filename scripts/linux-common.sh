# shellcheck shell=bash
# Sourced by the Linux scripts, after common.sh.

linux_files=$PWD/testbenches/frontends/linux

# build_module KERNEL'S-BUILD-FOLDER FOLDER
build_module() {
  make -s -C "$1" ARCH=um M="$2" -j "$(nproc)" modules
}

# build_device_tree KERNEL'S-BUILD-FOLDER FILE.dts FILE.dtb [CPP OPTION]...
build_device_tree() {
  cpp -nostdinc -undef -x assembler-with-cpp -I "$linux_files/dts" \
    -I "$1/source/scripts/dtc/include-prefixes" "${@:4}" "$2" |
    "$1/scripts/dtc/dtc" -q -I dts -O dtb -o "$3" -
}

# Sets advsim: to $ADVSIM, or the one installed with these scripts, or one built here.
find_advsim() {
  advsim=${ADVSIM:-}
  if [[ -n $advsim ]]; then
    return
  elif [[ -f CMakeLists.txt ]]; then
    configure >&2
    build advsim >&2
    advsim=$PWD/build/advsim
  elif [[ -x ../../bin/advsim ]]; then
    advsim=$(realpath ../../bin/advsim)
  else
    advsim=advsim
  fi
}
