#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "engine/network.h"

namespace dvbench::formats {

// The years of the University of Adelaide's routing assignment, whose scripts and output differ.
enum class ScriptForm : std::uint8_t { k2021, k2023, k2025 };

struct ScriptLink {
  std::string a;
  std::string b;
  std::optional<Cost> cost;  // none removes the link
};

// The first section gives the network, and each later one changes it.
using ScriptSection = std::vector<ScriptLink>;

// Parses a script a line at a time, so that a section can be answered before the next is typed.
class ScriptParser {
 public:
  // The section that this line closes, if any. Throws Error, without the location.
  std::optional<ScriptSection> take_line(std::string_view line);
  // The section that the end of the input closes, if any.
  std::optional<ScriptSection> take_end();

  bool ended() const { return stage_ == Stage::kEnded; }
  ScriptForm form() const { return form_; }
  // Those named so far, in byte order.
  const std::set<std::string>& routers() const { return routers_; }

 private:
  enum class Stage : std::uint8_t { kNames, kLinks, kUpdates, kEnded };

  bool take_keyword_of_form(std::string_view word);
  void take_link(std::string_view a, std::string_view b, std::string_view cost);
  std::optional<ScriptSection> close_section(bool last);

  Stage stage_ = Stage::kNames;
  ScriptForm form_ = ScriptForm::k2021;
  std::set<std::string> routers_;
  ScriptSection section_;
};

}  // namespace dvbench::formats
