#pragma once

// What more than one writer says of a result, in words.

#include <string>
#include <string_view>
#include <vector>

#include "bench/report/result.h"

namespace dvbench::report {

// "grid, 10,000 routers, 19,800 links".
std::string network_text(const Result& result);
// "cold start", or the phase's events.
std::string phase_title(const Result& result, std::size_t phase);
// "fail-link 1 2 (Berlin - Paris)", and the same for a phase.
std::string labelled_event(const Event& event, const RouterNames& names);
std::string labelled_phase(const Phase& phase, const RouterNames& names);
// As phase_title, with labels.
std::string phase_heading(const Result& result, std::size_t phase);
// "Berlin - Paris": the labels of an event's routers. Empty if none of them has one.
std::string event_labels(const Event& event, const RouterNames& names);
// "Loops formed under none" would say the opposite of what is meant, so this gives "policy none".
std::string policy_in_sentence(Policy policy);
// A list of those, or "every policy".
std::string listed_policies(const std::vector<std::string>& policies);
std::vector<std::string> policy_names(const std::vector<Policy>& policies);
// "phase 2 under split-horizon"
std::string phase_under(std::size_t phase, Policy policy);
// "A, B, C and 4 more", given the first few of `all` routers.
std::string some_routers(const Result& result, const std::vector<RouterId>& first,
                         std::uint64_t all);

// What the figures of one phase come to, in a sentence or three.
std::string phase_verdict(const Result& result, const RoundRuns& runs, std::size_t phase);
// What counting to infinity means and, if it was toward something cut off, what that does to
// `measure`.
std::string counting_caution(bool cut_off, std::string_view measure);

// What a reader should know before trusting or comparing the figures.
std::vector<std::string> cautions(const Result& result, const RoundRuns& runs);
std::vector<std::string> cautions(const Result& result, const Sweep& sweep);
std::string infinity_caution(const Result& result, Cost infinity, std::uint64_t routes_cut_off);

// The most phases that any policy finished.
std::size_t finished_phases(const RoundRuns& runs);

}  // namespace dvbench::report
