#!/usr/bin/env bash
# Uses advsim from outside its checkout, with the code in the docs.
#
# Usage: package_test.sh STEP BUILD_FOLDER

set -euo pipefail
step=$1
build=$2
source=$(realpath "$(dirname "$0")/../..")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
prefix=$work/prefix

fail() { echo "$*" >&2 && exit 1; }

# Each block of code in the guide names its file after its language.
extract_guide() {
  mkdir installed fetched
  awk '/^```/ { file = $2; if (!file && $1 ~ /^```(c|cpp|cmake|systemverilog)$/) bad = FILENAME ":" FNR; next }
       file { print >file }
       END { if (bad) { print bad ": this code names no file, so nothing compiles it"; exit 1 } }' \
    "$source"/docs/{install,systemc,systemverilog,c-api}.md
}

install_and_move() {
  cmake --install "$build" --prefix "$work/elsewhere" >/dev/null
  mv elsewhere "$prefix"
  if grep -rIlF -e "$source" -e "$work/elsewhere" "$prefix"; then fail "those hold an absolute path"; fi
}

# The first bench must give colour bars: white, yellow, cyan, green, magenta, red, blue, black.
check_bars() {
  local bars
  bars=$(ffmpeg -v error -i bars.png -vf crop=720:2:0:100,scale=8:1:flags=neighbor -f rawvideo -pix_fmt rgb24 - |
    od -An -v -tu1 -w3 | awk '{ printf "%d", ($1 > 128) * 4 + ($2 > 128) * 2 + ($3 > 128) }')
  [[ $bars == 76325410 ]] || fail "the picture's bars are $bars"
}

test_find_package() {
  install_and_move
  cp bench.cpp my_soc.cpp installed
  printf '%s\n' 'add_executable(my_soc my_soc.cpp)' 'target_link_libraries(my_soc advsim::systemc)' \
    >>installed/CMakeLists.txt
  cmake -S installed -B out -G Ninja -DCMAKE_PREFIX_PATH="$prefix" -DCMAKE_CXX_STANDARD=20
  cmake --build out --parallel 1
  out/bench
  check_bars
  out/my_soc | tee my_soc.txt
  grep -q 'PIXEL-OUT-TIMING.*t18' my_soc.txt
  grep -q IN_LOCK waves.vcd
  grep -q 'SAV F=0' chip-bt656.trk
  grep -q PIXEL-OUT-TIMING coverage.json

  mkdir c_only
  cp first_frame.c c_only
  printf '%s\n' 'cmake_minimum_required(VERSION 3.22)' 'project(c_only C)' \
    'find_package(advsim 0.1 REQUIRED COMPONENTS c)' 'add_executable(first_frame first_frame.c)' \
    'target_link_libraries(first_frame advsim::c)' >c_only/CMakeLists.txt
  cmake -S c_only -B c_out -G Ninja -DCMAKE_PREFIX_PATH="$prefix"
  cmake --build c_out
  c_out/first_frame | grep '^720 x '

  # Without SystemC's development files, the reason is given.
  if PKG_CONFIG_LIBDIR=$work cmake -S installed -B lacking -DCMAKE_PREFIX_PATH="$prefix" &>lacking.txt; then
    fail "advsim::systemc was found without SystemC"
  fi
  grep -q 'SystemC$' lacking.txt
}

test_pkg_config() {
  install_and_move
  export PKG_CONFIG_PATH
  PKG_CONFIG_PATH=$(dirname "$(find "$prefix" -name advsim.pc)")
  sh -e pkg-config.sh
  ./bench
  check_bars
  local host=$source/tests/package/guest
  # shellcheck disable=SC2046 # The flags are words.
  c++ -std=c++17 -I"$host" "$host"/{one,two}.cpp $(pkg-config --cflags --libs advsim-systemc) -o pin_replay
  ./pin_replay
  mkdir release
  cp "$source"/tests/package/release_0.1/{bench.cpp,first_frame.c,pkg-config.sh} release
  (cd release && sh -e pkg-config.sh && ./bench && check_bars)
  LD_LIBRARY_PATH=$(pkg-config --variable=libdir advsim) ./first_frame | grep '^720 x '
  if nm -D --defined-only "$(pkg-config --variable=libdir advsim)/libadvsim.so" | grep -v ' advsim_'; then
    fail "the library exports those too"
  fi
}

test_fetch_content() {
  # The sources as they are now, committed or not.
  mkdir origin
  cp -r "$source"/{CMakeLists.txt,cmake,include,models,stimuli,testbenches} origin
  git -C origin init -q -b main
  git -C origin add .
  git -C origin -c user.name=test -c user.email=test@localhost -c commit.gpgsign=false commit -qm test

  cp bench.cpp fetched
  cp -r "$source/tests/package/guest" host
  cp -r fetched host
  cp "$source/tests/package/release_0.1/headers.cpp" host/released.cpp
  # Unoptimised, which builds in half the time.
  cmake -S host -B out -G Ninja -DADVSIM_URL="file://$work/origin" \
    -DCMAKE_DISABLE_FIND_PACKAGE_Catch2=ON -DCMAKE_DISABLE_FIND_PACKAGE_verilator=ON
  cmake --build out --parallel "$(nproc)" | tail -n 20
  out/fetched/bench
  check_bars
  out/pin_replay
  out/released
}

test_verilator() {
  install_and_move
  local rtl=$prefix/share/advsim/rtl_stubs lib
  lib=$(dirname "$(find "$prefix" -name libadvsim.so)")
  verilator --lint-only --timing -Wno-PINMISSING --top-module camera_input -F "$rtl/chips/advsim.f" camera_input.sv
  verilator --binary --timing --top-module capture_hdmi -F "$rtl/examples/sv/examples.f" \
    "$rtl/examples/sv/capture_hdmi.sv" -LDFLAGS "-L$lib -ladvsim -Wl,-rpath,$lib" >/dev/null
  obj_dir/Vcapture_hdmi "+rom=$rtl/soc/roms/adv7480-hdmi-rgb888-4lane.hex"
  "$prefix/bin/advsim" run --chip adv7480 --hdmi pattern:bars --mode 64x16 --script hdmi-rgb888-4lane --out ours
  tail -c $((64 * 16 * 3)) ours/video.raw | cmp - frame.raw
  cmake -S "$rtl/examples/systemc" -B soc_bench -G Ninja -DCMAKE_PREFIX_PATH="$prefix"
}

test_release_0_1() {
  install_and_move
  # Where the SoC bench finds the RTL that it names.
  local rtl=$prefix/share/advsim/rtl_stubs
  local programs=$rtl/release
  cp -r "$source/tests/package/release_0.1" "$programs"
  cp "$programs/bench.cpp" "$programs/installed"
  cmake -S "$programs" -B out -G Ninja -DCMAKE_PREFIX_PATH="$prefix"
  cmake --build out --parallel "$(nproc)"

  out/installed/bench
  check_bars
  out/my_soc | grep 'PIXEL-OUT-TIMING.*t18'
  out/headers
  out/adv7281_to_adv7480 pattern:bars bars.png
  check_bars
  out/late_csi2_receiver
  out/ntsc_480_lines | grep 'sends 507 lines'
  out/first_frame | grep '^720 x '
  out/decoder_test
  command -v verilator >/dev/null || return 0
  out/soc_bench/soc_bench --chip adv7480 --hdmi pattern:bars --mode 64x16 \
    --rom "$rtl/soc/roms/adv7480-hdmi-rgb888-4lane.hex" | grep 'video: the same'
  verilator --lint-only --timing -Wno-PINMISSING --top-module camera_input -F "$rtl/chips/advsim.f" \
    "$programs/camera_input.sv"
}

test_deb() {
  cpack --config "$build/CPackConfig.cmake" -B "$work"
  dpkg-deb --field advsim_*.deb Depends | grep libsystemc
  if dpkg-deb --field advsim_*.deb Depends Recommends | grep -E 'catch2|zvbi|hacktv'; then
    fail "a user should not need those"
  fi
  dpkg-deb --extract advsim_*.deb root
  PATH=$PATH:/usr/sbin root/usr/bin/advsim exec --chip adv7282a-m -- i2cget -y 0 0x20 0x11 | grep -x 0x43
  root/usr/share/advsim/scripts/linux.sh --help | grep Usage
}

extract_guide
"test_$step"
