# What `cmake --install` gives, and the Debian package of the same.
include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/dvbench)
foreach(library engine generators study output)
  set_target_properties(dvbench_${library} PROPERTIES EXPORT_NAME ${library})
  install(TARGETS dvbench_${library} EXPORT dvbench-targets
          INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
endforeach()
install(DIRECTORY ${PROJECT_BINARY_DIR}/include/dvbench TYPE INCLUDE)
install(EXPORT dvbench-targets NAMESPACE dvbench:: DESTINATION ${package_folder})
write_basic_package_version_file(dvbench-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES cmake/dvbench-config.cmake ${PROJECT_BINARY_DIR}/dvbench-config-version.cmake
        DESTINATION ${package_folder})

install(FILES LICENSE TYPE DOC RENAME copyright)
install(FILES README.md TYPE DOC OPTIONAL)
install(DIRECTORY docs TYPE DOC)
install(FILES results/README.md DESTINATION ${CMAKE_INSTALL_DOCDIR}/results OPTIONAL)

if(DVBENCH_PROGRAMS)
  get_target_property(programs programs MANUALLY_ADDED_DEPENDENCIES)
  list(REMOVE_ITEM programs manual)
  install(TARGETS ${programs})
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The dvbench maintainers")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION net)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Simulates convergence, loops and counting to infinity in rounds or as RIP,
on generated networks and published topologies. With the C++ library.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# The programs run without these; find_package(dvbench) needs them.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libeigen3-dev, libfmt-dev, libhwy-dev, libmd-dev, \
libpugixml-dev, libtbb-dev, libutf8proc-dev, nlohmann-json3-dev, pkg-config, zlib1g-dev")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "bash-completion, openmpi-bin")
include(CPack)
