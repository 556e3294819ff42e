#include "bench/cli/options.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "bench/cli/values.h"
#include "engine/error.h"
#include "generators/wording.h"

namespace dvbench::cli {

std::string Option::description() const {
  return choices.empty() ? help : help + ". Values: " + joined(choices, ", ");
}

Option& Options::add(std::string name, std::string value, std::string help,
                     std::function<void(const std::string&)> set) {
  all_.push_back({std::move(name), std::move(value), std::move(help), group_, std::move(set)});
  return all_.back();
}

Option& Options::flag(std::string name, std::string help, bool& target) {
  return add(std::move(name), "", std::move(help),
             [&target](const std::string&) { target = true; });
}

Option& Options::choice(std::string name, std::string value, std::string help,
                        std::vector<std::string> choices, std::function<void(std::size_t)> set) {
  Option& option = add(std::move(name), std::move(value), std::move(help), {});
  option.choices = std::move(choices);
  option.set = [&option, set = std::move(set)](const std::string& text) {
    set(parse_choice(text, option.choices));
  };
  return option;
}

void Options::apply(Option& option, const std::string& value) {
  try {
    option.set(value);
  } catch (const Error& error) {
    throw Error(fmt::format("{}: {}", option.name, error.what()));
  }
  given_.push_back({&option, value, option.taken++ % option.values == 0});
}

std::vector<std::string> Options::recorded(const std::vector<std::string_view>& except) const {
  std::vector<std::string> words;
  for (const auto& [option, value, starts_occurrence] : given_) {
    if (!option->recorded || std::ranges::count(except, option->name) != 0) continue;
    if (!option->is_positional() && starts_occurrence) words.push_back(option->name);
    if (!option->value.empty()) words.push_back(value);
  }
  return words;
}

bool Options::given(std::string_view name) const {
  return std::any_of(all_.begin(), all_.end(),
                     [&](const Option& option) { return option.given() && option.name == name; });
}

}  // namespace dvbench::cli
