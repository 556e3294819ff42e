# One process, since importing pandas and the others takes longer than the tests.
find_package(Python REQUIRED COMPONENTS Interpreter)
file(GLOB scripts CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *_test.py)
list(TRANSFORM scripts REPLACE "(.+)\\.py" "python.\\1")
add_test(NAME python_test COMMAND Python::Interpreter -B -m unittest ${scripts}
         WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/..)
set_tests_properties(python_test PROPERTIES TIMEOUT 900 ENVIRONMENT
  "DVBENCH_BUILD=${PROJECT_BINARY_DIR};PYTHONPATH=${PROJECT_BINARY_DIR}/python")
