#pragma once

// The parts of a result that read the same whichever model made it.

#include <optional>
#include <string>
#include <vector>

#include "bench/report/json.h"
#include "bench/report/page.h"
#include "bench/report/result.h"

namespace dvbench::report {

void write_protocol(Page& page, const std::vector<Policy>& policies, std::string_view remark,
                    Cost infinity, bool automatic);
void write_cautions(Page& page, const std::vector<std::string>& all);
void write_verification(Page& page, const std::optional<Verification>& verification);

// The object of a phase, so far with only its events and any stated time.
Json phase_head(const Result& result, std::size_t phase);
void add_verification(Json& document, const std::optional<Verification>& verification);

}  // namespace dvbench::report
