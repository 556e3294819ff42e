# Unlike the tests themselves it is optimised, since most of their time is spent here.
add_library(reference_model STATIC reference_model.cpp)
target_link_libraries(reference_model PUBLIC dvbench::engine)
