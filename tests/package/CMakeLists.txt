# Projects outside the checkout, made of the code in the docs.
function(package_test step name)
  add_test(NAME "package: ${name}"
           COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/package_test.sh ${step} ${PROJECT_BINARY_DIR})
  set_tests_properties("package: ${name}" PROPERTIES TIMEOUT 1200 LABELS package ${ARGN})
endfunction()

package_test(fetch_content "FetchContent builds a bench in a host with our names, without the tests' packages" COST 200)
package_test(find_package "find_package builds the guide's benches as C++20, from a moved install")
package_test(release_0_1 "the programs of release 0.1 build against an install and pass" COST 150)
package_test(pkg_config "pkg-config builds a SystemC bench and a C program")
package_test(deb "the .deb holds a command and scripts that work where they are unpacked")
if(verilator_FOUND)
  package_test(verilator "Verilator captures a frame from the installed SystemVerilog")
endif()
