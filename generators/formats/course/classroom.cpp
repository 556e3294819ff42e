// The forms that courses hand out, which put counts above an edge list:
//   "N M", or N and M on two lines, or N alone;
//   perhaps the routers: a row of names, a name a line, or rows "id address port";
//   the links, and after "N M" perhaps a method, 1 to 3.
// Routers that are not listed are numbered from 1, or from 0 if a link names 0.

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <set>

#include "generators/formats/edges/end_columns.h"
#include "generators/formats/edges/plausibility.h"
#include "generators/formats/readers.h"
#include "generators/formats/text/rows.h"
#include "generators/parsing.h"
#include "generators/wording.h"

namespace dvbench::formats {
namespace {

struct ClassroomCounts {
  std::uint64_t routers;
  std::optional<std::uint64_t> links;
  std::string_view line;
  std::size_t fields;
};

// The number in a row such as "nodes 4" or "Number_of_links: 3", if its noun is one of these.
std::optional<std::uint64_t> count_of(const Row* row,
                                      std::initializer_list<std::string_view> nouns) {
  if (row == nullptr || row->size() != 2) return std::nullopt;
  std::string word = lower_case((*row)[0]);
  if (word.ends_with(':')) word.pop_back();
  const bool named = std::ranges::any_of(nouns, [&](auto noun) { return word.ends_with(noun); });
  return named ? parse_whole((*row)[1]) : std::nullopt;
}

// The first row of whole numbers. Words above it are a title.
std::optional<ClassroomCounts> take_classroom_counts(Rows& rows) {
  constexpr int kMostTitles = 3;
  const Row* row = rows.next_leniently();
  for (int title = 0; title < kMostTitles && row != nullptr; ++title) {
    if (const auto routers = count_of(row, {"nodes", "routers", "vertices"}))
      return ClassroomCounts{*routers, std::nullopt, row->line(), 1};
    if (all_digits((*row)[0]) || parse_number((*row)[2])) break;
    if (names_ends(SavedRow(*row).fields)) return std::nullopt;
    row = rows.next_leniently();
  }
  if (row == nullptr) return std::nullopt;
  const auto routers = parse_whole((*row)[0]);
  const auto links = parse_whole((*row)[1]);
  if (!routers || (row->size() > 1 && !links)) return std::nullopt;
  return ClassroomCounts{*routers, links, row->line(), row->size()};
}

bool is_lone_number(const Row* row) {
  return row != nullptr && row->size() == 1 && all_digits((*row)[0]);
}

bool is_server_row(const Row* row) {
  if (row == nullptr || row->size() != 3 || !all_digits((*row)[2])) return false;
  if (parse_number((*row)[1]) || contains((*row)[0], ".")) return false;
  constexpr std::uint64_t kLowestPort = 1024;
  const bool is_host = all_digits((*row)[0]) && parse_whole((*row)[2]) >= kLowestPort;
  return is_host || (*row)[1] == "localhost" || std::ranges::count((*row)[1], '.') > 1;
}

// For a first row with the shape of the links below it, so that more must speak for counts.
bool is_likelier_counts(const ClassroomCounts& counts, std::uint64_t declared, std::uint64_t links,
                        std::uint64_t highest) {
  const bool bounded = highest <= counts.routers;
  const bool tight = bounded && highest + 1 >= counts.routers;
  if (tight && declared > counts.routers && links == declared)
    return counts.fields == 2 || links > 4;
  if (tight && declared > counts.routers + 1) return counts.fields == 2;
  if (links != declared || counts.fields > 2) return false;
  return (bounded && links > 2) || (tight && links == 2 && counts.routers > highest);
}

// "N M" may as well be a link. It is taken for counts if it agrees with the rows below, or comes so
// near that a slip in a count or a file cut short is the likelier cause.
bool counts_the_rows(const ClassroomCounts& counts, std::uint64_t declared, Rows rows) {
  std::uint64_t links = 0;
  std::uint64_t highest = 0;
  std::uint64_t named = 0;
  std::uint64_t wide = 0;  // rows with more fields than the counts
  for (const Row* row = nullptr; (row = rows.next_leniently()) != nullptr && !is_end_mark(*row);) {
    if (is_lone_number(row) || (links == 0 && is_server_row(row)))
      return counts.fields == 2 && wide == links;
    if ((*row)[0].ends_with(':')) return false;  // an adjacency list
    const auto a = parse_whole((*row)[0]);
    const auto b = parse_whole((*row)[1]);
    named += !a && !b ? 1 : 0;
    highest = std::max({highest, a.value_or(0), b.value_or(0)});
    wide += row->size() > counts.fields ? 1 : 0;
    if (++links > declared && highest > counts.routers) return false;
    if (a.has_value() != b.has_value() || (named > 0 && named < links)) return false;
  }
  if (links == 0 || counts.routers < 2) return false;
  if (named > 0) return counts.fields == 2;
  const bool bounded = highest <= counts.routers;
  if (2 * wide > links && counts.fields == 2) {
    return bounded || (links == declared && 2 * links / (counts.routers - 1) <= counts.routers);
  }
  return is_likelier_counts(counts, declared, links, highest);
}

class ClassroomReader {
 public:
  ClassroomReader(TopologyBuilder& builder, const Rows& rows, const ClassroomCounts& counts)
      : builder_(builder), source_(builder.source()), rows_(rows), counts_(counts) {}

  void read() {
    advance();
    take_link_count();
    builder_.expect_size(counts_.routers, counts_.links.value_or(0), counts_.line.data());
    take_routers();
    take_link_count();
    const std::string_view text = take_links_and_method();
    if (text.empty()) {
      if (listed_ == 0) add_lone_routers();
    } else {
      read_links(text);
    }
    if (counts_.links && links_ != *counts_.links && links_ - self_loops_ != *counts_.links) {
      refuse(counts_.line.data(), fmt::format("it has {}", counted(links_, "link")));
    }
  }

 private:
  void advance() { row_ = rows_.next_leniently(); }

  [[noreturn]] void refuse(Location location, std::string_view finding) const {
    const std::string_view other_way =
        counts_.fields > 1 ? ", or use ‹input_format=edges› if the first row is a link"
                           : ", or put # before a number that is no count";
    source_.fail(location,
                 fmt::format("the file declares {}{}, but {}; mend the file{}",
                             counted(counts_.routers, "router"),
                             counts_.links ? " and " + counted(*counts_.links, "link") : "",
                             finding, listed_ > 0 ? "" : other_way));
  }

  void take_link_count() {
    if (counts_.links) return;
    counts_.links =
        is_lone_number(row_) ? parse_whole((*row_)[0]) : count_of(row_, {"links", "edges"});
    if (counts_.links) advance();
  }

  // As many different names as there are routers, above a link of two of them that has another
  // shape.
  bool is_row_of_names() const {
    if (row_ == nullptr || row_->size() != counts_.routers) return false;
    const SavedRow names(*row_);
    const std::set<std::string_view> distinct(names.fields.begin(), names.fields.end());
    Rows below = rows_;
    const Row* link = below.next_leniently();
    if (is_lone_number(link)) link = below.next_leniently();
    if (link == nullptr || distinct.size() != names.size()) return false;
    const bool like_link = link->size() == names.size() && parse_number((*link)[2]).has_value() ==
                                                               parse_number(names[2]).has_value();
    return !like_link && distinct.contains((*link)[0]) && distinct.contains((*link)[1]);
  }

  void take_routers() {
    if (is_row_of_names()) {
      for (std::size_t column = 0; column < row_->size(); ++column)
        builder_.declare((*row_)[column], row_->location());
      advance();
    }
    const auto is_name = [&] {
      return row_ != nullptr && row_->size() == 1 && !is_lone_number(row_) && !is_end_mark(*row_);
    };
    for (; is_server_row(row_) || is_name(); advance()) {
      const RouterId router = builder_.declare((*row_)[0], row_->location());
      const std::uint64_t port = parse_whole((*row_)[2]).value_or(0);
      if (port > 0 && port <= UINT16_MAX)
        builder_.set_port(router, static_cast<std::uint16_t>(port));
      has_servers_ |= row_->size() > 1;
    }
    listed_ = builder_.routers();
    if (listed_ > 0 && listed_ != counts_.routers)
      refuse(counts_.line.data(), fmt::format("lists {}", listed_));
  }

  // Returns the text of the links.
  std::string_view take_links_and_method() {
    constexpr std::array kMethods{Policy::kNone, Policy::kPoisonReverse, Policy::kSplitHorizon};
    if (row_ == nullptr || is_end_mark(*row_)) return "";
    const Location start = row_->location();
    while (row_ != nullptr && (counts_.fields == 1 || !is_lone_number(row_))) advance();
    if (row_ == nullptr) return {start, source_.end()};
    const Location end = row_->location();
    const std::uint64_t method = parse_whole((*row_)[0]).value_or(0);
    if (method < 1 || method > kMethods.size()) {
      source_.fail(end,
                   "expected a link \"a b cost\", or a method on the last line: 1 (none), 2 "
                   "(poison reverse) or 3 (split horizon)");
    }
    builder_.set_policy(kMethods.at(method - 1));
    advance();
    if (row_ != nullptr) source_.fail(row_->location(), "nothing may follow the method");
    return {start, end};
  }

  void read_links(std::string_view text) {
    const EdgeLayout layout = find_edge_layout(builder_, text);
    Plausibility plausibility(builder_, layout);
    std::set<RouterId> sources;
    std::uint64_t costs = 0;
    Location last_lacks_cost = nullptr;
    read_link_rows(builder_, layout, [&](const LinkRow& link) {
      ++links_;
      self_loops_ += link.a == link.b ? 1 : 0;
      // Exercises often close with a pair of routers to find a path between.
      last_lacks_cost =
          costs > 1 && costs + 1 == links_ && !link.has_cost ? link.line.data() : nullptr;
      costs += link.has_cost ? 1 : 0;
      plausibility.add(link);
      if (sources.size() < 2) sources.insert(link.a);
      for (; seen_ < builder_.routers(); ++seen_) take_end(seen_, link.line.data());
    });
    if (last_lacks_cost != nullptr && counts_.links != links_) {
      source_.fail(last_lacks_cost,
                   "this row alone has no cost; give it one, or put # before it if it is no link");
    }
    if (has_servers_ && sources.size() == 1 && listed_ > 2) {
      builder_.note(
          "all links start at one router (if each router has such a file, join their links)");
    }
    if (listed_ == 0 && !settle_routers()) plausibility.check();
    if (listed_ == 0 && builder_.routers() != counts_.routers) settle_other_count();
    if (counts_.fields > 1 && layout.header.empty() &&
        Rows(source_, text, layout.separator).next_leniently()->size() <= counts_.fields) {
      builder_.note("took the first row as counts (‹input_format=edges› makes it a link)");
    }
  }

  void take_end(RouterId router, Location location) {
    const std::string_view name = builder_.name(router);
    if (listed_ > 0 && router >= listed_)
      refuse(location, fmt::format("{} is not among them", cite(name)));
    const auto number = parse_whole(name);
    numbered_ = numbered_ && number && std::to_string(*number) == name;
    if (number == 0U) first_number_ = 0;
    if (number.value_or(0) < highest_) return;
    highest_ = number.value_or(0);
    highest_location_ = location;
  }

  // Returns whether the links' routers bear the count out.
  bool settle_routers() {
    if (!numbered_) return builder_.routers() == counts_.routers && links_ != counts_.routers;
    const bool fits = highest_ - first_number_ < counts_.routers;
    if (!fits && counts_.links) refuse(highest_location_, fmt::format("this names {}", highest_));
    // A lone count that the numbers do not reach may count the links, or be a year.
    constexpr std::uint64_t kMostRoutersPerLinkedOne = 10;
    const bool reached = highest_ - first_number_ + 1 == counts_.routers;
    const bool doubtful = links_ == counts_.routers ||
                          counts_.routers > kMostRoutersPerLinkedOne * builder_.routers();
    if (!fits || (!counts_.links && !reached && doubtful)) return false;
    add_lone_routers();
    return true;
  }

  void settle_other_count() {
    if (counts_.links || links_ != counts_.routers) {
      const bool lacks_names = !numbered_ && builder_.routers() < counts_.routers;
      refuse(counts_.line.data(),
             fmt::format("its links name {}{}", builder_.routers(),
                         lacks_names ? " (a row of all names may follow the count)" : ""));
    }
    builder_.note("took the first number as the count of links");
  }

  void add_lone_routers() {
    const std::uint64_t lone = counts_.routers - builder_.routers();
    if (lone == 0) return;
    for (std::uint64_t index = 0; index < counts_.routers; ++index)
      builder_.router(std::to_string(first_number_ + index), counts_.line.data());
    builder_.note(
        fmt::format("kept {} that the count declares and no link names", counted(lone, "router")));
  }

  TopologyBuilder& builder_;
  const Source& source_;
  Rows rows_;
  const Row* row_ = nullptr;
  ClassroomCounts counts_;
  RouterId listed_ = 0;  // the routers named above the links
  bool has_servers_ = false;
  std::uint64_t links_ = 0;
  std::uint64_t self_loops_ = 0;  // which the count may leave out
  RouterId seen_ = 0;             // the routers that take_end has had
  bool numbered_ = true;
  std::uint64_t first_number_ = 1;
  std::uint64_t highest_ = 0;
  Location highest_location_ = nullptr;
};

}  // namespace

bool is_classroom(const Source& source) {
  Rows rows(source);
  const auto counts = take_classroom_counts(rows);
  if (!counts) return false;
  if (counts->links) return counts_the_rows(*counts, *counts->links, rows);
  return rows.next_leniently() != nullptr && !is_adjacency_list(source);
}

void read_classroom(TopologyBuilder& builder) {
  Rows rows(builder.source());
  const auto counts = take_classroom_counts(rows);
  if (!counts)
    builder.source().fail(nullptr, "the classroom form starts with \"N M\": its routers and links");
  ClassroomReader(builder, rows, *counts).read();
}

}  // namespace dvbench::formats
