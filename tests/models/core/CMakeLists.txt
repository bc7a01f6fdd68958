advsim_tests()
target_compile_definitions(test_models_core PRIVATE FINDINGS_PAGE="${PROJECT_SOURCE_DIR}/docs/findings.md")
