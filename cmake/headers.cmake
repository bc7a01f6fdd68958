# Every header is included as advsim/PATH, so that none of a host's can take its place. An install has
# that folder; in a build tree, links give the source's folders the same prefix.

set(ADVSIM_INCLUDE_DIRS ${PROJECT_SOURCE_DIR}/include ${PROJECT_BINARY_DIR}/include)
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/include/advsim)
foreach(top models stimuli testbenches)
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${top} ${PROJECT_BINARY_DIR}/include/advsim/${top} SYMBOLIC)
endforeach()

# The names without that prefix which a release promised. They have a folder of their own on the
# include path, so that they bring no other name with them.
set(ADVSIM_FORWARDERS advsim/forwarders)
set(released ${CMAKE_CURRENT_LIST_DIR}/released_headers.txt)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${released})
file(STRINGS ${released} rows REGEX "^[a-z]")
foreach(row IN LISTS rows)
  string(REGEX MATCH "^([^ ]+) +advsim/(.+)$" row "${row}")
  if(NOT EXISTS ${PROJECT_SOURCE_DIR}/${CMAKE_MATCH_2})
    message(SEND_ERROR "${released}: ${CMAKE_MATCH_1} is promised, and ${CMAKE_MATCH_2} is gone")
  endif()
  file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/include/${ADVSIM_FORWARDERS}/${CMAKE_MATCH_1}
       CONTENT "#include \"advsim/${CMAKE_MATCH_2}\"\n")
endforeach()
