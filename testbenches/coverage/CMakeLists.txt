advsim_folder(USES models/adv728x models/adv7480 models/adv7480_control models/base models/chips
                   models/control
              LINKS nlohmann_json::nlohmann_json)

# Every finding id, from the lists that also make docs/findings.md.
file(GLOB lists CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/*/*/findings.hpp)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${lists})
set(ids)
foreach(list IN LISTS lists)
  file(READ ${list} text)
  string(REGEX MATCHALL "\"[A-Z0-9-]+\"," found "${text}")
  list(APPEND ids ${found})
endforeach()
list(REMOVE_DUPLICATES ids)
list(SORT ids)
list(JOIN ids "\n" ids)
file(CONFIGURE OUTPUT rule_ids.inc CONTENT "${ids}\n")
target_include_directories(advsim_testbenches_coverage PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
