#include "bench/live/neighbours_file.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <optional>

#include "generators/formats/text/rows.h"
#include "generators/formats/text/source.h"
#include "generators/parsing.h"

namespace dvbench::live {
namespace {

std::optional<bool> parse_answer(std::string_view word) {
  if (is_one_of(word, {"yes", "y", "true"})) return true;
  if (is_one_of(word, {"no", "n", "false"})) return false;
  return std::nullopt;
}

// A mistyped first record must not pass for a title or a header.
bool is_heading(const formats::Row& row) {
  return !parse_answer(row[1]) && std::ranges::count(row.line(), '.') < 3;
}

}  // namespace

RouterConfig read_neighbours(std::string bytes, std::string_view source, Endpoint self) {
  const formats::Source file(std::move(bytes), source);
  formats::Rows rows(file);
  std::map<Address, bool> answers;
  while (const formats::Row* next = rows.next()) {
    const formats::Row& row = *next;
    if (answers.empty() && is_heading(row)) continue;
    const auto refuse = [&](const std::string& reason) { file.fail(row.location(), reason); };
    const std::optional<Address> address = parse_address(row[0]);
    const std::optional<bool> linked = parse_answer(row[1]);
    if (!address) {
      refuse(fmt::format("\"{}\" is not a router's IPv4 address; write it like 127.0.0.2", row[0]));
    }
    if (!linked || row.size() > 2) refuse("write the address and then only yes or no");
    if (*linked && *address == self.address) {
      refuse(fmt::format("{} is this router's own ‹address›; is the file another's?", row[0]));
    }
    if (*linked && is_loopback(*address) != is_loopback(self.address)) {
      refuse(fmt::format("{} cannot be reached from {}; give an ‹address› on its network", row[0],
                         to_text(self.address)));
    }
    if (answers.emplace(*address, *linked).first->second != *linked) {
      refuse(fmt::format("{} is given as both yes and no; keep one", row[0]));
    }
    if (answers.size() >= kMaxRoutes) {
      refuse(fmt::format("a router keeps at most {} routes; list fewer routers", kMaxRoutes));
    }
  }
  if (answers.empty()) file.fail(nullptr, "no router is listed; write lines like `127.0.0.2 yes`");

  RouterConfig config{.self = {self.address, self}};
  for (const auto& [address, linked] : answers) {
    if (linked) config.neighbours.push_back({{address, {address, self.port}}});
  }
  return config;
}

}  // namespace dvbench::live
