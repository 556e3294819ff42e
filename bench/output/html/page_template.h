#pragma once

#include <string_view>

namespace dvbench::output {

// page/page.html with its style and scripts, as they were when the build was configured.
std::string_view page_template();

}  // namespace dvbench::output
