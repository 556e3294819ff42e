#pragma once

// The one table of options. A front end's flags or keywords, their help, the JSON of a Spec and
// the check of a Spec all follow from it.

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "bench/study/json.h"
#include "bench/study/spec.h"

namespace dvbench::study {

struct Option {
  std::string name;   // "max_memory"
  std::string value;  // what the help calls its value; empty for a switch
  std::string help;
  // Its heading in the help. Without one, a front end sets it for the user.
  std::string group;
  // Takes a value as users write it. Throws Error with what it expected.
  std::function<void(Spec&, const std::string&)> set;
  // Null if it is not set.
  std::function<Json(const Spec&)> get;

  std::optional<Model> model;        // the only model that takes it
  std::vector<std::string> choices;  // its values, if they are a fixed few
  // What stands between the items of a list in one value. With none, each value adds an item.
  std::optional<char> separator = ',';
  int values = 1;  // how many are given at a time
  // Whether a result records it. Those that name files or limits of one machine are left out.
  bool recorded = true;
  // Whether it is recorded as it was resolved, and not as it was given.
  bool resolved = false;
};

// In the order of the help.
const std::vector<Option>& options_of(Kind kind);
// Null if this kind of study has no such option.
const Option* find_option(Kind kind, std::string_view name);

}  // namespace dvbench::study
