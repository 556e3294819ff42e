#include "generators/formats/course/script_parser.h"

#include <fmt/core.h>

#include <utility>

#include "engine/error.h"
#include "generators/formats/text/rows.h"
#include "generators/parsing.h"
#include "generators/unicode.h"
#include "generators/wording.h"

namespace dvbench::formats {

std::optional<ScriptSection> ScriptParser::take_line(std::string_view line) {
  if (is_comment(line)) return std::nullopt;
  const std::string text = composed(line);
  Row row;
  if (row.split(text, plain_separator(text)) != Row::Split::kDone) {
    throw Error("a double quote is misplaced");
  }
  if (row.size() == 0) {
    if (stage_ == Stage::kNames) {
      if (!routers_.empty()) stage_ = Stage::kLinks;
      return std::nullopt;
    }
    return form_ == ScriptForm::k2021 ? close_section(false) : std::nullopt;
  }
  if (ended()) throw Error("the script has ended above, with END or an empty section");
  if (row.size() == 1 && take_keyword_of_form(row[0])) return std::nullopt;
  if (stage_ == Stage::kNames) {
    if (row.size() > 1) {
      throw Error(
          fmt::format("expected a router's name, not {}; the names come one a line, and "
                      "then a blank line, START or DISTANCEVECTOR",
                      cite(trim(line))));
    }
    if (!routers_.emplace(row[0]).second) {
      throw Error(fmt::format("the router {} is named twice", cite(row[0])));
    }
  } else if (row.size() == 1 && is_one_of(row[0], {"UPDATE", "END"})) {
    return close_section(same_word(row[0], "END"));
  } else if (row.size() == 3) {
    take_link(row[0], row[1], row[2]);
  } else {
    throw Error(fmt::format("expected a link \"A B cost\", not {}", cite(trim(line))));
  }
  return std::nullopt;
}

std::optional<ScriptSection> ScriptParser::take_end() {
  if (routers_.empty())
    throw Error("the script is empty; it starts with routers' names, one a line");
  if (stage_ == Stage::kNames) {
    throw Error("the script ends among the routers' names; a blank line and the links must follow");
  }
  return close_section(true);
}

bool ScriptParser::take_keyword_of_form(std::string_view word) {
  // A blank line may stand before the keyword, and so seem at first to open the form of 2021.
  const bool in_time = form_ == ScriptForm::k2021 && stage_ <= Stage::kLinks && section_.empty();
  if (!in_time || (word != "START" && word != "DISTANCEVECTOR")) return false;
  if (routers_.empty()) throw Error(fmt::format("the routers' names must come before {}", word));
  form_ = word == "START" ? ScriptForm::k2025 : ScriptForm::k2023;
  stage_ = Stage::kLinks;
  return true;
}

void ScriptParser::take_link(std::string_view a, std::string_view b, std::string_view cost) {
  const bool may_add_routers = stage_ == Stage::kUpdates && form_ != ScriptForm::k2021;
  for (const std::string_view name : {a, b}) {
    if (name.empty() || (routers_.emplace(name).second && !may_add_routers)) {
      throw Error(fmt::format("there is no router {}; name it at the top", cite(name)));
    }
  }
  if (a == b) throw Error(fmt::format("{} cannot be linked to itself", cite(a)));
  const std::uint64_t value = parse_whole(cost).value_or(0);
  if (cost != "-1" && (value < 1 || value > kMaxCost)) {
    throw Error(fmt::format("the cost {} must be a whole number from 1 to {}, or -1 for no link",
                            cite(cost), kMaxCost));
  }
  section_.push_back({std::string(a), std::string(b),
                      cost == "-1" ? std::nullopt : std::optional(static_cast<Cost>(value))});
}

std::optional<ScriptSection> ScriptParser::close_section(bool last) {
  if (ended()) return std::nullopt;
  const bool idle = stage_ == Stage::kUpdates && section_.empty();
  stage_ = last || (idle && form_ == ScriptForm::k2021) ? Stage::kEnded : Stage::kUpdates;
  return idle ? std::nullopt : std::optional(std::exchange(section_, {}));
}

}  // namespace dvbench::formats
