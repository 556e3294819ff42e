#include "bench/cli/options/options.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "bench/study/spec/values.h"
#include "engine/error.h"
#include "generators/wording.h"

namespace dvbench::cli {

std::string Option::description() const {
  return choices.empty() ? help : help + ". Values: " + joined(choices, ", ");
}

Option& Options::add(std::string name, std::string value, std::string help,
                     std::function<void(const std::string&)> set) {
  // After the last of its group, so that the help has each heading once.
  const auto last = std::ranges::find(all_.rbegin(), all_.rend(), group_, &Option::group);
  return *all_.insert(last == all_.rend() ? all_.end() : last.base(),
                      {std::move(name), std::move(value), std::move(help), group_, std::move(set)});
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
    set(study::parse_choice(text, option.choices));
  };
  return option;
}

void Options::apply(Option& option, const std::string& value) {
  try {
    option.set(value);
  } catch (const Error& error) {
    throw Error(fmt::format("{}: {}", option.name, error.what()));
  }
  const bool starts_occurrence = option.taken++ % option.values == 0;
  if (!option.recorded) return;
  if (!option.is_positional() && starts_occurrence) recorded_.push_back(option.name);
  if (!option.value.empty()) recorded_.push_back(value);
}

}  // namespace dvbench::cli
