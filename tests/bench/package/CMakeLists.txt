add_test(NAME package_test COMMAND Python3::Interpreter -B -m unittest package.package_test
         WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/..)
# The longest test, so its cost has it start first.
set_tests_properties(package_test PROPERTIES TIMEOUT 900 COST 100
                     ENVIRONMENT DVBENCH_BUILD=${PROJECT_BINARY_DIR})
