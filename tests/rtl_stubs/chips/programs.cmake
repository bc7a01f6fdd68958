# What `verilator --binary --timing` does, with one copy of Verilator's runtime for all programs.

find_package(Threads REQUIRED)
set(runtime ${VERILATOR_ROOT}/include)
add_library(advsim_sv_runtime STATIC ${runtime}/verilated.cpp ${runtime}/verilated_dpi.cpp
            ${runtime}/verilated_threads.cpp ${runtime}/verilated_timing.cpp)
target_include_directories(advsim_sv_runtime SYSTEM PUBLIC ${runtime} ${runtime}/vltstd)
target_compile_features(advsim_sv_runtime PUBLIC cxx_std_20)
target_compile_options(advsim_sv_runtime PUBLIC -O1 -w)
target_compile_definitions(advsim_sv_runtime PUBLIC VL_TIME_CONTEXT)
target_link_libraries(advsim_sv_runtime PUBLIC advsim_c Threads::Threads)
set_target_properties(advsim_sv_runtime PROPERTIES EXPORT_COMPILE_COMMANDS OFF)

# advsim_sv_program(<target> <top>.sv [<Verilator option>...])
function(advsim_sv_program target top)
  set(stubs ${PROJECT_SOURCE_DIR}/rtl_stubs)
  file(GLOB sources CONFIGURE_DEPENDS ${stubs}/chips/* ${stubs}/soc/*.sv
       ${stubs}/examples/sv/*)
  set(folder ${CMAKE_CURRENT_BINARY_DIR}/${target}.obj)
  add_custom_command(
    OUTPUT ${target}.cpp
    COMMAND ${CMAKE_COMMAND} -E rm -rf ${folder}
    COMMAND ${VERILATOR_BIN} --cc --exe --main --timing -Wall --Mdir ${folder} ${ARGN}
            -F ${stubs}/examples/sv/examples.f ${CMAKE_CURRENT_SOURCE_DIR}/${top}
    COMMAND sh -c "cat \"$0\"/*.cpp >\"$1\"" ${folder} ${target}.cpp
    DEPENDS ${top} ${sources}
    VERBATIM)
  add_executable(${target} ${CMAKE_CURRENT_BINARY_DIR}/${target}.cpp)
  target_include_directories(${target} PRIVATE ${folder})
  target_link_libraries(${target} PRIVATE advsim_sv_runtime)
  set_target_properties(${target} PROPERTIES EXPORT_COMPILE_COMMANDS OFF UNITY_BUILD OFF)
endfunction()
