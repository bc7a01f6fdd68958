if(NOT ADVSIM_SYSTEMC)
  return()
endif()

advsim_folder(USES models/core testbenches/board/options testbenches/board/session)

add_library(advsim_preload MODULE preload/client.c preload/device.c preload/files.c preload/time.c)
advsim_warnings(advsim_preload)
target_include_directories(advsim_preload PRIVATE ${ADVSIM_INCLUDE_DIRS})
target_link_libraries(advsim_preload PRIVATE ${CMAKE_DL_LIBS})
# It goes into other people's programs, and defines the very functions that these settings rename.
target_compile_options(advsim_preload PRIVATE -D_GNU_SOURCE -U_FORTIFY_SOURCE -U_FILE_OFFSET_BITS
                       -U_TIME_BITS -fno-sanitize=all -fno-delete-null-pointer-checks)
target_link_options(advsim_preload PRIVATE -fno-sanitize=all)
set_target_properties(advsim_preload PROPERTIES
                      LIBRARY_OUTPUT_DIRECTORY $<1:${PROJECT_BINARY_DIR}/lib/advsim>)

add_dependencies(advsim_testbenches_frontends_exec advsim_preload)
file(RELATIVE_PATH bin_to_lib ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
target_compile_definitions(advsim_testbenches_frontends_exec PRIVATE ADVSIM_BIN_TO_LIB="${bin_to_lib}"
                           ADVSIM_PRELOAD="$<TARGET_FILE_NAME:advsim_preload>")
