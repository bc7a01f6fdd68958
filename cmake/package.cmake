# What `cmake --install` and `cpack` give. Every path in it is relative, so the tree can be moved.

include(CMakePackageConfigHelpers)
set(config_dir ${CMAKE_INSTALL_LIBDIR}/cmake/advsim)
set(data_dir ${CMAKE_INSTALL_DATADIR}/advsim)

# An export set for each, since each needs other packages.
set(libraries c core)
if(ADVSIM_SYSTEMC)
  list(APPEND libraries systemc)
  install(TARGETS advsim)
  install(TARGETS advsim_preload LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR}/advsim)
endif()
foreach(name IN LISTS libraries)
  install(TARGETS advsim_${name} EXPORT advsim-${name})
  install(EXPORT advsim-${name} NAMESPACE advsim:: DESTINATION ${config_dir})
endforeach()

list(TRANSFORM libraries PREPEND advsim_)
add_custom_target(advsim_installables)
add_dependencies(advsim_installables ${libraries} advsim_register_headers)
if(ADVSIM_SYSTEMC)
  add_dependencies(advsim_installables advsim)
endif()

foreach(folder IN LISTS ADVSIM_LIBRARY_FOLDERS)
  file(GLOB headers ${folder}/*.hpp ${folder}/*.def)
  install(FILES ${headers} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/advsim/${folder})
endforeach()
install(DIRECTORY include/ TYPE INCLUDE)
install(DIRECTORY ${PROJECT_BINARY_DIR}/include/ TYPE INCLUDE REGEX "/include/advsim/(models|stimuli|testbenches)$" EXCLUDE)

# Laid out as in the source, so that the paths in the docs and the scripts hold.
install(DIRECTORY rtl_stubs scenarios DESTINATION ${data_dir})
install(DIRECTORY testbenches/examples DESTINATION ${data_dir}/testbenches PATTERN CMakeLists.txt EXCLUDE)
install(DIRECTORY testbenches/frontends/linux DESTINATION ${data_dir}/testbenches/frontends
        USE_SOURCE_PERMISSIONS REGEX "/linux/(CMakeLists.txt|[^/]*pp)$" EXCLUDE)
file(GLOB scripts scripts/common.sh scripts/linux*.sh)
install(PROGRAMS ${scripts} DESTINATION ${data_dir}/scripts)
install(DIRECTORY docs TYPE DOC)
install(FILES README.md TYPE DOC)

configure_package_config_file(cmake/advsim-config.cmake.in advsim-config.cmake
                              INSTALL_DESTINATION ${config_dir} PATH_VARS data_dir)
write_basic_package_version_file(advsim-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/advsim-config.cmake
              ${PROJECT_BINARY_DIR}/advsim-config-version.cmake DESTINATION ${config_dir})

file(RELATIVE_PATH up_to_prefix /${CMAKE_INSTALL_LIBDIR}/pkgconfig /)
string(REGEX REPLACE "/$" "" up_to_prefix ${up_to_prefix})
set(pc_files advsim.pc)
if(ADVSIM_SYSTEMC)
  list(APPEND pc_files advsim-systemc.pc)
endif()
foreach(name IN LISTS pc_files)
  configure_file(cmake/${name}.in ${name} @ONLY)
  install(FILES ${PROJECT_BINARY_DIR}/${name} DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endforeach()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The advsim maintainers")
set(CPACK_PACKAGE_DESCRIPTION "Cycle-accurate models of the ADV7281, ADV7282A and ADV7480, for
SystemC, SystemVerilog and firmware tests.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# For C++ benches. The command, the C API and SystemVerilog do without them.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libsystemc-dev, libfmt-dev, libhwy-dev, libpng-dev, \
libsndfile1-dev, libssl-dev, libboost-program-options-dev, pkg-config")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "verilator, i2c-tools, ffmpeg")
include(CPack)
