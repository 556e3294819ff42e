#pragma once

#include <ostream>
#include <vector>

#include "bench/output/text/layout.h"
#include "bench/study/analysis/gate.h"

namespace dvbench::output {

void write_checks_text(TextLayout& layout, const std::vector<study::Check>& checks);
void write_checks_markdown(std::ostream& out, const std::vector<study::Check>& checks);
void write_checks_json(std::ostream& out, const std::vector<study::Check>& checks);

}  // namespace dvbench::output
