# The man page and the completion are written from the commands' own declarations.
add_executable(write_manual bash_completion.cpp main.cpp man_page.cpp)
set_target_properties(write_manual PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(write_manual PRIVATE dvbench_cli)
target_compile_options(write_manual PRIVATE -O0)

set(man_page ${CMAKE_CURRENT_BINARY_DIR}/dvbench.1)
set(completion ${CMAKE_CURRENT_BINARY_DIR}/dvbench.bash)
add_custom_command(OUTPUT ${man_page} ${completion}
                   COMMAND write_manual ${man_page} ${completion} DEPENDS write_manual)
add_custom_target(manual ALL DEPENDS ${man_page} ${completion})
add_dependencies(programs manual)

install(FILES ${man_page} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${completion} DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
        RENAME dvbench)
