if(NOT PROJECT_IS_TOP_LEVEL) # These names are a host's to use.
  return()
endif()

# The driver needs only the register header, so it builds for a target with no C library as well.
add_library(example_decoder STATIC decoder.c)
target_include_directories(example_decoder PRIVATE
                           $<TARGET_PROPERTY:advsim::c,INTERFACE_INCLUDE_DIRECTORIES>)
target_compile_options(example_decoder PRIVATE -ffreestanding)
add_dependencies(example_decoder advsim_register_headers)

add_executable(example_decoder_test decoder_test.c host_hal.c)
target_link_libraries(example_decoder_test PRIVATE example_decoder advsim::c)

foreach(target example_decoder example_decoder_test)
  set_target_properties(${target} PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF UNITY_BUILD OFF)
  advsim_warnings(${target})
  target_compile_options(${target} PRIVATE -pedantic-errors)
endforeach()
