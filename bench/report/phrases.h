#pragma once

// What more than one writer says of a result, in words.

#include <string>
#include <vector>

#include "bench/report/result.h"

namespace dvbench::report {

// "grid, 10,000 routers, 19,800 links".
std::string network_text(const Result& result);
// "cold start", or the phase's events.
std::string phase_title(const Result& result, std::size_t phase);
// "Berlin - Paris": the labels of an event's routers. Empty if none of them has one.
std::string event_labels(const Event& event, const RouterNames& names);
std::vector<std::string> policy_names(const std::vector<Policy>& policies);
// "A, B, C and 4 more", given the first few of `all` routers.
std::string some_routers(const Result& result, const std::vector<RouterId>& first,
                         std::uint64_t all);

// What the figures of one phase come to, in a sentence or three.
std::string phase_verdict(const Result& result, const RoundRuns& runs, std::size_t phase);
// What a reader should know before trusting or comparing the figures.
std::vector<std::string> cautions(const Result& result, const RoundRuns& runs);
std::vector<std::string> cautions(const Result& result, const Sweep& sweep);
std::string infinity_caution(const Result& result, Cost infinity, std::uint64_t routes_cut_off);

// The most phases that any policy finished.
std::size_t finished_phases(const RoundRuns& runs);

}  // namespace dvbench::report
