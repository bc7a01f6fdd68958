#!/usr/bin/env bash
# Builds the fuzzers with clang, ASan and UBSan, and runs them side by side.
#   scripts/fuzz.sh [SECONDS [FUZZER]...]     600 s and all of them, unless given
# Each keeps its log, its growing corpus and any input that broke it in build/fuzz/runs/FUZZER.

# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

seconds=${1:-600}
fuzzers=("${@:2}")
if ((${#fuzzers[@]} == 0)); then
  fuzzers=(tests/fuzz/corpus/*)
  fuzzers=("${fuzzers[@]##*/}")
fi
for name in "${fuzzers[@]}"; do
  if [[ ! $seconds =~ ^[1-9][0-9]*$ || ! $name =~ ^[a-z0-9]+$ || ! -d tests/fuzz/corpus/$name ]]; then
    echo "usage: scripts/fuzz.sh [SECONDS [FUZZER]...]; tests/fuzz/corpus has the names" >&2
    exit 2
  fi
done

# llvm has the symbolizer, which puts names to a crash's stack.
install_packages "${build_packages[@]}" clang libclang-rt-dev llvm ffmpeg
if [[ ! -f build/fuzz/build.ninja ]]; then
  cmake -S tests/fuzz/fuzzers -B build/fuzz -G Ninja --log-level=WARNING \
    -DCMAKE_C_COMPILER=clang -DCMAKE_CXX_COMPILER=clang++ >/dev/null
fi
cmake --build build/fuzz --parallel "$(nproc)" --target "${fuzzers[@]/#/fuzz_}"
runs=$PWD/build/fuzz/runs

# seed KEY NAME FFMPEG_ARGUMENT...: a small file for the parser of that key in tests/fuzz/files.cpp.
seed() {
  local file=$runs/files/corpus/$2
  [[ ! -f $file ]] || return 0
  { printf %s "$1" && ffmpeg -nostdin -v error -f lavfi "${@:3}" -; } >"$runs/seed"
  mv "$runs/seed" "$file"
}

make_file_seeds() {
  local format picture=(-i testsrc=s=10x6 -strict -1)
  for format in rgb24 rgba64be pal8 ya8 monob; do
    seed p "$format.png" "${picture[@]}" -frames:v 1 -pix_fmt "$format" -flags +ildct -c:v png -f image2pipe
  done
  for format in yuv420p yuv411p yuv422p10le yuva444p gray16le; do
    seed y "$format.y4m" "${picture[@]}" -frames:v 2 -pix_fmt "$format" -f yuv4mpegpipe
  done
  for format in pcm_u8 pcm_s24le pcm_f32le; do
    seed w "signal-$format.wav" -i sine=r=40000:d=0.001 -c:a "$format" -f wav
    seed s "sound-$format.wav" -i sine=r=48000:d=0.001 -ac 6 -c:a "$format" -f wav
  done
  seed w signal.flac -i sine=r=40000:d=0.002 -metadata_header_padding 0 -f flac
  seed s sound.flac -i sine=r=48000:d=0.002 -metadata_header_padding 0 -f flac
}

# It runs in an empty folder, where no word that it makes up names a file.
fuzz() {
  local name=$1 corpus=$PWD/tests/fuzz/corpus/$1 verdict=clean
  local TIMEFORMAT='%0R s, CPU %0U + %0S s'
  cd "$runs/$name/empty"
  { time "../../../fuzz_$name" -max_total_time="$seconds" -timeout=60 -max_len=2048 \
    -print_final_stats=1 -artifact_prefix=../ ../corpus "$corpus" &>../log </dev/null; } 2>../time ||
    verdict="FAILED: see build/fuzz/runs/$name/log"
  echo "$name: $(<../time), $(sed -n 's/^stat::number_of_executed_units: *//p' ../log) inputs, $verdict"
  [[ $verdict == clean ]]
}

for name in "${fuzzers[@]}"; do
  mkdir -p "$runs/$name"/{corpus,empty}
  if [[ $name == files ]]; then make_file_seeds; fi
done
pids=()
for name in "${fuzzers[@]}"; do
  fuzz "$name" &
  pids+=($!)
done
status=0
for pid in "${pids[@]}"; do wait "$pid" || status=1; done
exit "$status"
