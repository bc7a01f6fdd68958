# The target `sanitized_tests`: the unit tests again, against plain libraries built with ASan and
# UBSan. The tests' own objects are reused, which halves the build.

set(sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all)
# These drive whole programs, or whole chips for minutes.
set(ADVSIM_UNSANITIZED_TESTS "^(models/adv728x|testbenches/(board/session|conformance|frontends/(cli|exec|linux|regress))|rtl_stubs/.*)$")

# Shared and linked first, so that nothing is taken from the ordinary libraries.
add_library(advsim_sanitized SHARED EXCLUDE_FROM_ALL)
target_link_options(advsim_sanitized PUBLIC ${sanitizers} PRIVATE LINKER:-Bsymbolic-functions)
add_custom_target(sanitized_tests)

get_property(folders GLOBAL PROPERTY ADVSIM_FOLDERS)
list(FILTER folders EXCLUDE REGEX "^testbenches/(conformance|frontends/(cli|exec|linux|regress))$")
foreach(folder IN LISTS folders)
  advsim_target_of(${folder} plain)
  get_target_property(sources ${plain} SOURCES)
  if(NOT sources)
    continue()
  endif()
  add_library(${plain}_sanitized OBJECT EXCLUDE_FROM_ALL ${sources})
  advsim_separate_kernels(${sources})
  foreach(property INCLUDE_DIRECTORIES COMPILE_DEFINITIONS)
    set_property(TARGET ${plain}_sanitized PROPERTY ${property} $<TARGET_PROPERTY:${plain},${property}>)
  endforeach()
  set_target_properties(${plain}_sanitized PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
  target_compile_options(${plain}_sanitized PRIVATE ${sanitizers} -O1 -g1 -ffp-contract=off -UNDEBUG)
  target_sources(advsim_sanitized PRIVATE $<TARGET_OBJECTS:${plain}_sanitized>)
  target_link_libraries(advsim_sanitized PRIVATE ${plain})
endforeach()

function(advsim_sanitized_twin name)
  add_executable(${name}_sanitized EXCLUDE_FROM_ALL $<TARGET_OBJECTS:${name}>)
  target_link_libraries(${name}_sanitized PRIVATE advsim_sanitized advsim_test_main
                        $<TARGET_PROPERTY:${name},LINK_LIBRARIES>)
  set_target_properties(${name}_sanitized PROPERTIES OUTPUT_NAME ${name}
                        RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/sanitized)
  add_dependencies(sanitized_tests ${name}_sanitized)
endfunction()
