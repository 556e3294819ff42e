#include "bench/python/binding/task.h"

#include <fmt/core.h>

#include <utility>

#include "bench/study/spec/values.h"
#include "generators/wording.h"

namespace dvbench::python {

std::string as_keyword(std::string_view name, std::string_view value) {
  if (name == "out") return fmt::format("save({})", value.empty() ? "" : cite(value));
  // In Python the plural takes the events themselves.
  const std::string keyword =
      fmt::format("{}{}=", name, name == "event" || name == "failure" ? "s" : "");
  const auto only = [&](std::string_view letters) {
    return value.find_first_not_of(letters) == std::string_view::npos;
  };
  if (only("0123456789.-") || only("ABCDEFGHIJKLMNOPQRSTUVWXYZ"))
    return keyword + std::string(value);
  if (only("0123456789,")) return keyword + '[' + joined(study::split(value, ','), ", ") + ']';
  return keyword + cite(value);
}

study::Context Task::context() {
  study::Context context{.control = &control};
  context.on_note = [this](std::string_view note) {
    const std::scoped_lock lock(mutex_);
    notes_.push_back(spell_options(note, as_keyword));
  };
  context.on_activity = [this](std::string_view name) {
    if (!name.empty()) control.done = control.total = 0;
  };
  return context;
}

std::vector<std::string> Task::take_notes() {
  const std::scoped_lock lock(mutex_);
  return std::exchange(notes_, {});
}

}  // namespace dvbench::python
