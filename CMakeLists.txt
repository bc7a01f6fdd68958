cmake_minimum_required(VERSION 3.22)
project(advsim VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "Virtual silicon for Analog Devices video receivers")

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
endif()

option(ADVSIM_SYSTEMC "Build the SystemC modules and the advsim command" ON)
option(ADVSIM_WERROR "Treat compiler warnings as errors" OFF)
set(ADVSIM_EXTERNAL_DATA "${PROJECT_SOURCE_DIR}/../shared/data" CACHE PATH
    "Third-party files that cannot be shipped, for the demo and the tests labelled external")

# A folder is compiled as one unit: most of a file's compile time goes on SystemC's, Catch2's and the
# standard library's headers. So names in a folder's anonymous namespaces must differ.
option(ADVSIM_UNITY_BUILD "Compile each folder as one unit" ON)
set(CMAKE_UNITY_BUILD ${ADVSIM_UNITY_BUILD}) # Not in the cache, which is a host's too.
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)

# Debian's SystemC is built as C++17 and links with no other standard.
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_C_STANDARD 99)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)

include(GNUInstallDirs)
find_package(PkgConfig REQUIRED)
if(ADVSIM_SYSTEMC)
  pkg_check_modules(SystemC REQUIRED IMPORTED_TARGET systemc)
endif()
pkg_check_modules(Highway REQUIRED IMPORTED_TARGET libhwy)
pkg_check_modules(SndFile REQUIRED IMPORTED_TARGET sndfile)
find_package(Boost REQUIRED COMPONENTS program_options)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(OpenSSL REQUIRED COMPONENTS Crypto)
find_package(PNG REQUIRED)

include(cmake/headers.cmake)
include(cmake/folders.cmake)
advsim_add_folders(models stimuli testbenches)
include(cmake/libraries.cmake)

if(PROJECT_IS_TOP_LEVEL)
  include(cmake/package.cmake)
endif()

if(PROJECT_IS_TOP_LEVEL AND ADVSIM_SYSTEMC)
  find_package(verilator QUIET)
  find_package(Catch2 2 QUIET)
  pkg_check_modules(Zvbi QUIET zvbi-0.2)
endif()
include(CMakeDependentOption)
cmake_dependent_option(ADVSIM_TESTS "Build the tests" ON "Catch2_FOUND;Zvbi_FOUND" OFF)
if(ADVSIM_TESTS)
  enable_testing()
  if(verilator_FOUND)
    advsim_add_folders(rtl_stubs/examples)
  endif()
  add_subdirectory(tests)
endif()
