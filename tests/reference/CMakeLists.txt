add_library(reference_model STATIC reference_model.cpp rules.cpp)
target_link_libraries(reference_model PUBLIC dvbench::engine)
# Most of the tests' time is spent here, so it is optimised in every build, and never instrumented.
target_compile_options(reference_model PRIVATE -O2 -fno-sanitize=all)
