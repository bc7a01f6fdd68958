# The libraries that users link, gathered from the folders' objects:
#   advsim::core     chips, sources and receivers in plain C++
#   advsim::systemc  their modules
#   advsim::c        libadvsim.so: the C API and the DPI functions, and no other symbol

# The given folders, and all that they use.
function(_advsim_closure result)
  set(found)
  set(waiting ${ARGN})
  while(waiting)
    list(POP_FRONT waiting folder)
    if(NOT folder IN_LIST found)
      list(APPEND found ${folder})
      get_property(uses GLOBAL PROPERTY ADVSIM_USES_${folder})
      list(APPEND waiting ${uses})
    endif()
  endwhile()
  set(${result} ${found} PARENT_SCOPE)
endfunction()

# _advsim_gather(<name> STATIC|SHARED <suffix of the folders' targets> <folder>...)
function(_advsim_gather name type suffix)
  set(objects)
  foreach(folder IN LISTS ARGN)
    advsim_target_of(${folder} target)
    get_target_property(kind ${target}${suffix} TYPE)
    if(kind STREQUAL "STATIC_LIBRARY")
      list(APPEND objects $<TARGET_OBJECTS:${target}${suffix}>)
    endif()
  endforeach()
  add_library(advsim_${name} ${type} ${objects})
  add_library(advsim::${name} ALIAS advsim_${name})
  set_target_properties(advsim_${name} PROPERTIES
                        EXPORT_NAME ${name} LINKER_LANGUAGE CXX
                        ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib
                        LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
  if(NOT PROJECT_IS_TOP_LEVEL)
    set_target_properties(advsim_${name} PROPERTIES EXCLUDE_FROM_ALL ON)
  endif()
endfunction()

_advsim_closure(ADVSIM_LIBRARY_FOLDERS testbenches/frontends/systemc)
_advsim_gather(core STATIC "" ${ADVSIM_LIBRARY_FOLDERS})
target_include_directories(advsim_core INTERFACE "$<BUILD_INTERFACE:${ADVSIM_INCLUDE_DIRS}>"
                           $<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/include/${ADVSIM_FORWARDERS}>
                           $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
                           $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/${ADVSIM_FORWARDERS}>)
target_compile_features(advsim_core INTERFACE cxx_std_17)
target_link_libraries(advsim_core INTERFACE fmt::fmt Boost::program_options OpenSSL::Crypto PNG::PNG
                      PkgConfig::Highway PkgConfig::SndFile)

if(ADVSIM_SYSTEMC)
  _advsim_gather(systemc STATIC _sc ${ADVSIM_LIBRARY_FOLDERS})
  target_link_libraries(advsim_systemc INTERFACE advsim_core PkgConfig::SystemC)
  # SystemC checks at link time that its user has its own C++ standard; this lets C++20 hosts in.
  target_compile_definitions(advsim_systemc INTERFACE SC_CPLUSPLUS=201703L)
  add_library(advsim_models_chips_sc ALIAS advsim_systemc) # Promised by release 0.1.
endif()

set(exported testbenches/frontends/c testbenches/frontends/hdl)
_advsim_gather(c SHARED "" ${exported})
foreach(folder IN LISTS exported)
  advsim_target_of(${folder} target)
  target_link_libraries(advsim_c PRIVATE ${target})
endforeach()
set(symbols ${CMAKE_CURRENT_LIST_DIR}/libadvsim.map)
target_link_options(advsim_c PRIVATE "LINKER:--version-script=${symbols}")
# The ABI only grows, so its number stays.
set_target_properties(advsim_c PROPERTIES OUTPUT_NAME advsim SOVERSION 1 LINK_DEPENDS ${symbols})
target_include_directories(advsim_c INTERFACE "$<BUILD_INTERFACE:${ADVSIM_INCLUDE_DIRS}>"
                           $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
