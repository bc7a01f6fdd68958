# A project of its own, since every library must be built anew with clang's instrumentation.
# scripts/fuzz.sh builds and runs it.
cmake_minimum_required(VERSION 3.22)
project(advsim_fuzzers LANGUAGES C CXX)

set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_EXTENSIONS OFF)
set(sanitizers -fsanitize=address,undefined,float-cast-overflow,fuzzer-no-link)
add_compile_options(-O1 -gline-tables-only ${sanitizers} -fno-sanitize-recover=all)
add_link_options(${sanitizers})
# The first checks indices into containers; the second compiles one SIMD target instead of all.
add_compile_definitions(_GLIBCXX_ASSERTIONS HWY_COMPILE_ONLY_STATIC)
if(CMAKE_SYSTEM_PROCESSOR STREQUAL "x86_64")
  add_compile_options(-msse4.2 -mpclmul -maes)
endif()

set(ADVSIM_SYSTEMC OFF CACHE BOOL "")
add_subdirectory(../../.. advsim)

# fuzzer(<name> <folder>...) builds ../<name>.cpp as fuzz_<name>.
function(fuzzer name)
  add_executable(fuzz_${name} main.cpp ../${name}.cpp)
  set_target_properties(fuzz_${name} PROPERTIES UNITY_BUILD ON)
  target_compile_definitions(fuzz_${name} PRIVATE ADVSIM_FUZZER=fuzz_${name})
  target_include_directories(fuzz_${name} PRIVATE ${advsim_SOURCE_DIR})
  target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  foreach(folder IN LISTS ARGN)
    advsim_target_of(${folder} target)
    target_link_libraries(fuzz_${name} PRIVATE ${target})
  endforeach()
endfunction()

include(../folders.cmake)
foreach(name IN LISTS fuzzers)
  fuzzer(${name} ${${name}_folders})
endforeach()

add_library(scratch STATIC ../scratch.cpp ../../support/files.cpp)
target_include_directories(scratch PRIVATE ${advsim_SOURCE_DIR})
target_compile_definitions(scratch PRIVATE ADVSIM_EXTERNAL_DATA="")
target_link_libraries(fuzz_text PRIVATE scratch)
find_package(ZLIB REQUIRED)
target_link_libraries(fuzz_files PRIVATE scratch ZLIB::ZLIB)

# Reading a command line links every chip but runs none, so these need no instrumentation.
foreach(block adv728x adv728x_afe adv728x_control adv728x_i2p adv728x_sdp adv728x_vdp adv7480
              adv7480_audio adv7480_control adv7480_cp adv7480_mhl adv7480_pixel_port adv7480_txa)
  target_compile_options(advsim_models_${block} PRIVATE -O0 -fno-sanitize=all)
endforeach()
