# Builds inside advsim, or on its own against an installed advsim.
if(NOT TARGET advsim::systemc)
  cmake_minimum_required(VERSION 3.22)
  project(soc_bench LANGUAGES C CXX)
  find_package(advsim REQUIRED)
  find_package(verilator REQUIRED)
endif()

add_library(soc_bench_rtl STATIC)
verilate(soc_bench_rtl SYSTEMC SOURCES soc.sv INCLUDE_DIRS ${CMAKE_CURRENT_SOURCE_DIR}/../../soc
         VERILATOR_ARGS -Wall)
target_link_libraries(soc_bench_rtl PUBLIC PkgConfig::SystemC)
# Generated code is not ours to lint.
get_target_property(generated_headers soc_bench_rtl INTERFACE_INCLUDE_DIRECTORIES)
set_target_properties(soc_bench_rtl PROPERTIES EXPORT_COMPILE_COMMANDS OFF
                      INTERFACE_SYSTEM_INCLUDE_DIRECTORIES "${generated_headers}")

add_executable(soc_bench main.cpp bench.cpp capture.cpp)
target_link_libraries(soc_bench PRIVATE soc_bench_rtl advsim::systemc)
target_compile_options(soc_bench PRIVATE -O1)
if(COMMAND advsim_warnings)
  advsim_warnings(soc_bench)
endif()
