# A host with names that advsim has too, or once took. package_test.sh adds the guide's fetched/,
# whose FetchContent brings advsim in by add_subdirectory, and a bench of release 0.1.
cmake_minimum_required(VERSION 3.22)
project(host CXX)
include_directories(${PROJECT_SOURCE_DIR})
add_subdirectory(fetched)

add_executable(pin_replay one.cpp two.cpp)
target_link_libraries(pin_replay advsim::systemc)
add_executable(released released.cpp)
target_link_libraries(released advsim_models_chips_sc)

function(require_own_names folder)
  get_directory_property(names DIRECTORY ${folder} BUILDSYSTEM_TARGETS)
  list(FILTER names EXCLUDE REGEX "^advsim")
  if(names)
    message(SEND_ERROR "advsim takes the host's names: ${names}")
  endif()
  get_directory_property(below DIRECTORY ${folder} SUBDIRECTORIES)
  foreach(next IN LISTS below)
    require_own_names(${next})
  endforeach()
endfunction()
require_own_names(${advsim_SOURCE_DIR})
