# Set for this directory and below, so that a project that embeds dvbench keeps its own flags.
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wold-style-cast
                    -Wnon-virtual-dtor -Woverloaded-virtual -Wimplicit-fallthrough
                    # Designated initialisers leave members at their defaults on purpose.
                    -Wno-missing-field-initializers)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # GCC 12 warns falsely on plain string concatenation (GCC bug 105651).
  add_compile_options(-Wno-restrict)
else()
  # Clang's -Wconversion implies this; GCC's does not.
  add_compile_options(-Wno-sign-conversion)
endif()
set(CMAKE_COMPILE_WARNING_AS_ERROR ${DVBENCH_WERROR})
