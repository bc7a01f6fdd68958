# Replays corpus/ through the fuzzers' entry points. fuzzers/ builds the fuzzers themselves.
include(folders.cmake)
foreach(name IN LISTS fuzzers)
  list(APPEND fuzzed ${${name}_folders})
endforeach()
find_package(ZLIB REQUIRED)
advsim_tests(USES ${fuzzed} LINKS ZLIB::ZLIB)
target_compile_options(test_fuzz_helpers PRIVATE -O0)
target_compile_definitions(test_fuzz PRIVATE ADVSIM_CORPUS="${CMAKE_CURRENT_SOURCE_DIR}/corpus")
