# The libraries are static, so their users link what they link.
include(CMakeFindDependencyMacro)
find_dependency(Eigen3 3.4 NO_MODULE)
find_dependency(TBB)
find_dependency(hwy 1.0)
find_dependency(fmt)
find_dependency(Iconv)
find_dependency(nlohmann_json 3.11)
find_dependency(pugixml)
find_dependency(ZLIB)
find_dependency(PkgConfig)
pkg_check_modules(utf8proc REQUIRED QUIET IMPORTED_TARGET libutf8proc)

include(${CMAKE_CURRENT_LIST_DIR}/dvbench-targets.cmake)
