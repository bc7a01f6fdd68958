find_package(Catch2 2 REQUIRED)
include(Catch)
include(${PROJECT_SOURCE_DIR}/cmake/sanitized.cmake)

# Catch2's main is slow to compile, so it is built once.
add_library(advsim_test_support STATIC support/catch_runner.cpp support/files.cpp)
target_include_directories(advsim_test_support PUBLIC ${PROJECT_SOURCE_DIR} ${ADVSIM_INCLUDE_DIRS})
target_link_libraries(advsim_test_support PUBLIC Catch2::Catch2 fmt::fmt)
target_compile_options(advsim_test_support PRIVATE -O0)
set_target_properties(advsim_test_support PROPERTIES UNITY_BUILD OFF)
target_compile_definitions(advsim_test_support PRIVATE
                           ADVSIM_EXTERNAL_DATA="${ADVSIM_EXTERNAL_DATA}")
add_library(advsim_test_main OBJECT support/main.cpp)
add_library(advsim_test_sc_main OBJECT support/sc_main.cpp)
target_link_libraries(advsim_test_main PUBLIC advsim_test_support)
target_link_libraries(advsim_test_sc_main PUBLIC advsim_test_support PkgConfig::SystemC)

function(_advsim_test_program name sources main)
  if(NOT sources)
    return()
  endif()
  add_executable(${name} ${sources})
  target_link_libraries(${name} PRIVATE ${main} ${ARGN})
  target_compile_options(${name} PRIVATE -O0 -Wall -Wextra $<$<BOOL:${ADVSIM_WERROR}>:-Werror>)
  set(common TIMEOUT 300 SKIP_RETURN_CODE 77)
  if(sources MATCHES "external[a-z_]*_test\\.cpp")
    catch_discover_tests(${name} TEST_SPEC "~[external]" PROPERTIES ${common})
    catch_discover_tests(${name} TEST_SPEC "[external]" PROPERTIES ${common} LABELS external)
  else()
    catch_discover_tests(${name} PROPERTIES ${common})
  endif()
endfunction()

# advsim_tests([USES <folder>...] [LINKS <library>...])
# Builds this folder's *_test.cpp as test_<path>, and its *_module_test.cpp, which need
# SystemC, as test_<path>_sc. Other .cpp files go into both. CTest runs each case in a process
# of its own, since SystemC elaborates only once. Cases tagged [external] go in files with
# "external" in their names.
function(advsim_tests)
  cmake_parse_arguments(arg "" "" "USES;LINKS" ${ARGN})
  file(RELATIVE_PATH folder ${PROJECT_SOURCE_DIR}/tests ${CMAKE_CURRENT_SOURCE_DIR})
  string(REPLACE "/" "_" name "test_${folder}")
  if(EXISTS ${PROJECT_SOURCE_DIR}/${folder}/CMakeLists.txt)
    list(APPEND arg_USES ${folder})
  endif()
  foreach(used IN LISTS arg_USES)
    advsim_target_of(${used} target)
    list(APPEND plain_links ${target})
    list(APPEND module_links ${target}_sc)
  endforeach()

  file(GLOB helpers CONFIGURE_DEPENDS *.cpp)
  file(GLOB plain CONFIGURE_DEPENDS *_test.cpp)
  file(GLOB modules CONFIGURE_DEPENDS *_module_test.cpp)
  list(FILTER helpers EXCLUDE REGEX "_test\\.cpp$")
  list(FILTER plain EXCLUDE REGEX "_module_test\\.cpp$")
  if(helpers)
    add_library(${name}_helpers STATIC ${helpers})
    target_link_libraries(${name}_helpers PUBLIC advsim_test_support ${plain_links} ${arg_LINKS})
    list(APPEND arg_LINKS ${name}_helpers)
  endif()
  _advsim_test_program(${name} "${plain}" advsim_test_main ${plain_links} ${arg_LINKS})
  if(plain AND NOT folder MATCHES "${ADVSIM_UNSANITIZED_TESTS}")
    advsim_sanitized_twin(${name})
  endif()
  _advsim_test_program(${name}_sc "${modules}" advsim_test_sc_main ${module_links} ${arg_LINKS})
endfunction()

advsim_add_folders(models stimuli testbenches)
if(verilator_FOUND)
  advsim_add_folders(rtl_stubs)
endif()

add_subdirectory(fuzz)
add_subdirectory(package)

add_test(NAME "every link in the docs leads somewhere"
         COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/check_links.sh)
add_test(NAME "every finding has an entry and a test"
         COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/check_findings.sh)
add_test(NAME "the generated reference pages are current"
         COMMAND ${PROJECT_SOURCE_DIR}/scripts/docs.sh --check $<TARGET_FILE:advsim>)
