#pragma once

// What more than one writer says of a result, in words.

#include <string>
#include <string_view>
#include <vector>

#include "bench/output/study_types.h"

namespace dvbench::output {

// "grid, 10,000 routers, 19,800 links".
std::string network_text(const Result& result);

// "cold start", or the phase's events.
std::string phase_title(const Result& result, std::size_t phase);
// As phase_title, with labels.
std::string phase_heading(const Result& result, std::size_t phase);
// "fail-link 1 2 (Berlin - Paris); fail-router 3 (Rome)".
std::string labelled_phase(const Phase& phase, const RouterNames& names);
// "Berlin - Paris": the labels of an event's routers. Empty if none of them has one.
std::string event_labels(const Event& event, const RouterNames& names);
// Those of each event, with "; " between.
std::string phase_labels(const Phase& phase, const RouterNames& names);

// "Loops formed under none" would say the opposite of what is meant, so this gives "policy none".
std::string policy_in_sentence(Policy policy);
// A list of those, or "every policy" if it is all of the result's three or more.
std::string listed_policies(const Result& result, const std::vector<std::string>& policies);
// "A, B, C and 4 more", given the first few of `all` routers.
std::string some_routers(const Result& result, const std::vector<RouterId>& first,
                         std::uint64_t all);

// "2 parts, of 7 and 4 routers".
std::string parts_text(const study::Split& split);
// "route-rounds" or "route-seconds".
std::string_view loss_unit(const Result& result);

// A figure as a cell of a table; "-" if it has no value.
std::string figure_text(const Result& result, std::string_view figure, const study::Value& value);

// "A -> B -> C"
std::string chain_text(const std::vector<RouterId>& routers, const RouterNames& names);
// The same, and back to the first.
std::string loop_text(std::vector<RouterId> loop, const RouterNames& names);
// "3 via B", "0" or "inf".
std::string route_text(Route route, const RouterNames& names);

}  // namespace dvbench::output
