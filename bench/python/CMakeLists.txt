find_package(Python 3.9 COMPONENTS Interpreter Development.Module)
if(NOT Python_FOUND)
  message(FATAL_ERROR "Python's headers were not found; on Debian, install python3-dev")
endif()
find_package(pybind11 2.10 CONFIG)
if(NOT pybind11_FOUND)
  message(FATAL_ERROR "pybind11 was not found; on Debian, install pybind11-dev")
endif()

Python_add_library(dvbench_python MODULE WITH_SOABI
  binding/module.cpp
  binding/networks.cpp
  binding/results.cpp
  binding/task.cpp)
target_link_libraries(dvbench_python PRIVATE dvbench::output fmt::fmt pybind11::headers)
target_compile_options(dvbench_python PRIVATE ${DVBENCH_COLD_CODE_FLAGS})
# The libraries' symbols stay inside, so that calls to them are direct and nothing can clash.
target_link_options(dvbench_python PRIVATE LINKER:--exclude-libs,ALL)

# With links to its scripts, the package can be imported from the build folder's python/.
set(package ${PROJECT_BINARY_DIR}/python/dvbench)
set_target_properties(dvbench_python PROPERTIES OUTPUT_NAME _core CXX_VISIBILITY_PRESET hidden
                      LIBRARY_OUTPUT_DIRECTORY ${package})
file(MAKE_DIRECTORY ${package})
file(GLOB scripts CONFIGURE_DEPENDS dvbench/*.py dvbench/*.pyi dvbench/py.typed)
foreach(script IN LISTS scripts)
  cmake_path(GET script FILENAME name)
  file(CREATE_LINK ${script} ${package}/${name} SYMBOLIC COPY_ON_ERROR)
endforeach()
