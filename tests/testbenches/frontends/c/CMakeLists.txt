find_package(Threads REQUIRED)
advsim_tests(USES models/adv7480/registers LINKS Threads::Threads)

# Every header at once, as strict C99 with no C library.
add_library(test_register_headers OBJECT register_macros.c)
set_target_properties(test_register_headers PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF)
target_include_directories(test_register_headers PRIVATE ${PROJECT_BINARY_DIR}/include)
target_compile_options(test_register_headers PRIVATE -pedantic-errors -Wall -Wextra -Wconversion
                       -Werror -ffreestanding -nostdinc)
add_dependencies(test_register_headers advsim_register_headers)

target_link_libraries(test_testbenches_frontends_c PRIVATE test_register_headers)
target_compile_definitions(test_testbenches_frontends_c PRIVATE
                           ADVSIM_REGISTER_HEADERS="${PROJECT_BINARY_DIR}/include/advsim")
