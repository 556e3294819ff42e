#pragma once

// A Spec as text, as JSON and as the words of a command. All that read throw Error, with the
// option.

#include <string>
#include <string_view>
#include <vector>

#include "bench/study/json.h"
#include "bench/study/spec.h"

namespace dvbench::study {

// As in set_option(spec, "policy", "none,poison-reverse"). The spec's kind must be set first.
void set_option(Spec& spec, std::string_view name, const std::string& text);
// Each member is an option's name, with its text, a number, true for a switch, or a list of those.
// Null and false set nothing.
void set_options(Spec& spec, const Json& options);

// "kind", and the options that are set.
Json spec_json(const Spec& spec);
Spec spec_from_json(const Json& json);

// The kind's name, and the options that are set as the program takes them.
std::vector<std::string> command_of(const Spec& spec);
// Takes only the options that a result records.
Spec spec_from_command(const std::vector<std::string>& command);

// Without the options that a result does not record.
Spec recorded_part(const Spec& spec);

// Throws Error if a value is out of range, or options do not fit the kind, the model or each other.
void check(const Spec& spec);

}  // namespace dvbench::study
