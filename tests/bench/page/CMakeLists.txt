# Debian's Selenium is for Debian's Python, which need not be the first on the path.
function(dvbench_has_selenium verdict python)
  execute_process(COMMAND ${python} -c "import selenium" RESULT_VARIABLE failed ERROR_QUIET)
  if(failed)
    set(${verdict} FALSE PARENT_SCOPE)
  endif()
endfunction()
find_program(DVBENCH_SELENIUM_PYTHON python3 VALIDATOR dvbench_has_selenium REQUIRED)

# In one process, so that they share a browser.
add_test(NAME page_test
         COMMAND ${DVBENCH_SELENIUM_PYTHON} -B -m unittest page.page_test page.replay_test
         WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/..)
set_tests_properties(page_test PROPERTIES TIMEOUT 900
                     ENVIRONMENT DVBENCH_BUILD=${PROJECT_BINARY_DIR})
