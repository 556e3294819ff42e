// A script of the University of Adelaide's routing assignment, as a network with phases.

#include <algorithm>
#include <map>
#include <set>
#include <string>
#include <utility>

#include "engine/error.h"
#include "generators/formats/course/script_parser.h"
#include "generators/formats/readers.h"
#include "generators/formats/text/rows.h"
#include "generators/parsing.h"
#include "generators/wording.h"

namespace dvbench::formats {
namespace {

class ScriptTranslator {
 public:
  explicit ScriptTranslator(TopologyBuilder& builder) : builder_(builder) {}

  void add(const ScriptSection& section, Location location) {
    Phase phase;
    for (const auto& [a, b, cost] : section) {
      apply(builder_.router(a, location), builder_.router(b, location), cost, phase);
    }
    if (std::exchange(started_, true)) {
      phases_ += phase.events.empty() ? 0 : 1;
      if (!phase.events.empty()) builder_.add_phase(std::move(phase));
      return;
    }
    // A link that the first section both gave and removed never existed.
    std::erase_if(links_, [](const auto& link) { return !link.second; });
    for (const auto& [ends, cost] : links_) {
      builder_.add_link(ends.first, ends.second, Direction::kBothWays, std::to_string(*cost),
                        location);
    }
    linkless_ = links_.empty();
  }

  std::uint64_t phases() const { return phases_; }
  bool started_without_links() const { return linkless_; }

 private:
  using Ends = std::pair<RouterId, RouterId>;

  void apply(RouterId a, RouterId b, std::optional<Cost> cost, Phase& phase) {
    const Ends ends = std::minmax(a, b);
    const auto known = links_.find(ends);
    if (cost) {
      phase.events.push_back({EventKind::kSetCost, a, b, *cost});
      if (known != links_.end() && !known->second)
        phase.events.push_back({EventKind::kRestoreLink, a, b});
    } else if (known == links_.end()) {
      return;
    } else {
      phase.events.push_back({EventKind::kFailLink, a, b});
    }
    links_[ends] = cost;
  }

  TopologyBuilder& builder_;
  std::map<Ends, std::optional<Cost>> links_;  // no cost while removed
  std::uint64_t phases_ = 0;
  bool started_ = false;
  bool linkless_ = false;
};

}  // namespace

// Names, one a line, and then a keyword or a link of one of them. Names that are numbers may be the
// classroom form's counts, unless a link joins two of them after a blank line.
bool is_course_script(const Source& source) {
  std::set<std::string, std::less<>> names;
  bool starts_with_number = false;
  Rows rows(source);
  while (const Row* row = rows.next_leniently()) {
    if (row->size() > 1) {
      const bool a = names.contains((*row)[0]);
      const bool b = names.contains((*row)[1]);
      if (!starts_with_number) return names.size() > 1 && (a || b);
      const std::string_view above(source.text().data(), row->location());
      const std::string_view gap = above.substr(above.find_last_not_of(" \t\n,;"));
      return a && b && all_digits((*row)[0]) && row->size() == 3 &&
             std::ranges::count(gap, '\n') > 1;
    }
    if ((*row)[0] == "START" || (*row)[0] == "DISTANCEVECTOR") return true;
    if (names.empty()) starts_with_number = all_digits((*row)[0]);
    names.emplace((*row)[0]);
  }
  return false;
}

void read_course_script(TopologyBuilder& builder) {
  const Source& source = builder.source();
  ScriptParser parser;
  ScriptTranslator translator(builder);
  const auto take = [&](Location location, auto parse) {
    std::optional<ScriptSection> section;
    try {
      section = parse();
    } catch (const Error& error) {
      source.fail(location, error.what());
    }
    if (section) translator.add(*section, location);
  };
  for (Lines lines(source); const auto line = lines.next();) {
    take(line->data(), [&] { return parser.take_line(*line); });
  }
  take(source.end(), [&] { return parser.take_end(); });
  for (const std::string& name : parser.routers()) builder.router(name, nullptr);
  if (translator.phases() == 0) return;
  if (parser.form() == ScriptForm::k2021 && translator.started_without_links()) {
    source.fail(nullptr, "its first section has no links; leave one blank line after the names");
  }
  builder.note("took " + counted(translator.phases(), "later phase") + " from the script");
}

}  // namespace dvbench::formats
