#pragma once

#include <istream>
#include <ostream>

#include "engine/policy.h"

namespace dvbench::course {

// Reads a script of the University of Adelaide's routing assignment, and prints each section's
// tables as soon as the section is complete. Throws Error, with the line, on bad input.
void run_script(std::istream& in, std::ostream& out, Policy policy);

}  // namespace dvbench::course
