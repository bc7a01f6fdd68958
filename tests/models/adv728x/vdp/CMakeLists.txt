pkg_check_modules(Zvbi REQUIRED IMPORTED_TARGET GLOBAL zvbi-0.2)
advsim_tests(LINKS PkgConfig::Zvbi)
