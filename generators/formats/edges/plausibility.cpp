#include "generators/formats/edges/plausibility.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "generators/parsing.h"
#include "generators/wording.h"

namespace dvbench::formats {
namespace {

// A title, the links and a footer. With more, rows of several shapes are simply mixed.
constexpr std::size_t kMostBlocks = 3;

}  // namespace

Plausibility::NameKind Plausibility::kind_of(std::string_view name) {
  if (all_digits(name)) {
    const std::uint64_t number = parse_whole(name).value_or(0);
    return number >= 1024 && number <= UINT16_MAX ? kPort : kNumber;
  }
  if (parse_number(name)) return kDecimal;
  const bool dotted =
      std::ranges::count(name, '.') == 3 && name.find_first_not_of("0123456789.:/") == name.npos;
  if (dotted || name == "localhost") return kAddress;
  return is_one_of(name, {"yes", "no"}) ? kYesOrNo : kWord;
}

void Plausibility::add(const LinkRow& link) {
  const auto known = static_cast<RouterId>(kinds_.size());
  while (kinds_.size() < builder_->routers()) {
    const std::string_view name = builder_->name(static_cast<RouterId>(kinds_.size()));
    if (layout_->guessed &&
        (contains(name, "->") || contains(name, "<-") || name.starts_with('{'))) {
      builder_->source().fail(
          link.line.data(),
          cite(name) + " seems to be no router's name; write each link as \"A B cost\"");
    }
    kinds_.push_back(kind_of(name));
  }
  if (link.a == link.b) return;  // it only declares a router
  column_kinds_[0] |= kinds_[link.a];
  column_kinds_[1] |= kinds_[link.b];
  sources_repeat_ |= link.a < known;
  columns_.resize(kinds_.size());
  columns_meet_ |= (columns_[link.a] |= 1) == 3;
  columns_meet_ |= (columns_[link.b] |= 2) == 3;
  // Routers are numbered as they come, so the lower end shows which rows this one joins.
  const RouterId lower = std::min(link.a, link.b);
  any_joined_ |= lower < known;
  first_row_is_joined_ |= rows_++ > 0 && lower <= blocks_.front().first.b;
  const auto broadly = [&](RouterId router) {
    return kinds_[router] == kPort ? kNumber : kinds_[router];
  };
  const std::array kinds{broadly(link.a), broadly(link.b)};
  unjoined_last_row_ = lower >= known && kinds != std::array{kNumber, kNumber} ? link.line : "";
  if (blocks_.size() > kMostBlocks) return;
  if (blocks_.empty() || blocks_.back().kinds != kinds ||
      blocks_.back().first.has_cost != link.has_cost) {
    blocks_.push_back({link, kinds, known});
  }
  ++blocks_.back().rows;
  blocks_.back().joins_earlier |= lower < blocks_.back().routers_before;
}

void Plausibility::check() const {
  if (rows_ == 0) return;
  const Block& first = blocks_.front();
  if (layout_->guessed && !columns_meet_) check_columns();
  const bool has_body =
      blocks_.size() == 2 ||
      (blocks_.size() == kMostBlocks && blocks_[1].rows > std::max(first.rows, blocks_[2].rows));
  for (std::size_t block = 1; has_body && block < blocks_.size(); ++block)
    check_blocks(blocks_[block - 1], blocks_[block]);
  if (layout_->guessed && rows_ > 1 && !any_joined_) {
    refuse(first.first.line,
           "no two rows share a router, so they seem not to be links; write each link as \"A B "
           "cost\"");
  }
  if (rows_ < 3) return;
  if (!first_row_is_joined_ && layout_->header.empty() &&
      first.kinds != std::array{kNumber, kNumber}) {
    note_doubtful(first.first.line, "it joins no other (# makes it a title)");
  }
  if (!unjoined_last_row_.empty())
    note_doubtful(unjoined_last_row_, "it joins no other (# makes it a footer)");
}

// For a file in which no router is found in both columns.
void Plausibility::check_columns() const {
  const auto [sources, targets] = column_kinds_;
  const std::string_view line = blocks_.front().first.line;
  if (targets == kYesOrNo) {
    builder_->source().fail(nullptr,
                            "this is one router's neighbour file, not a network; give it to "
                            "dvbench router ‹neighbours›");
  }
  constexpr unsigned kNames = kWord | kAddress;
  const bool has_figures = (sources & ~kNames) == 0 && (targets & kNames) == 0;
  const bool has_ports = layout_->all_links(
      [&](const SavedRow& row) { return kind_of(row[layout_->target + 1]) == kPort; });
  const bool lists_peers =
      has_ports && rows_ > 1 && (!any_joined_ || (targets == kAddress && sources != kAddress));
  if ((has_figures || lists_peers) && !sources_repeat_) {
    builder_->source().fail(line.data(),
                            fmt::format("each row has one name and then numbers, as in one "
                                        "router's neighbour file; list every link "
                                        "of the network as \"A B 3\"{}, or add a header with "
                                        "source and target if the numbers are routers",
                                        contains(builder_->name(0), "-") ? ", not \"A-B 3\"" : ""));
  }
  std::set<std::pair<std::string_view, std::string_view>> pairs;
  for (const SavedRow& row : layout_->links) {
    const std::string_view name = row[layout_->target];
    const std::string_view stem = name.substr(0, name.find_first_of(":="));
    if (stem != name && builder_->find(stem))
      refuse(row.line,
             cite(name) + " seems to be a router and more; write each link as \"A B cost\"");
    pairs.emplace(row[layout_->source], name);
  }
  if ((sources & targets) != 0) return;
  const auto only = [&](NameKind kind) {
    return column_kinds_[0] == kind || column_kinds_[1] == kind;
  };
  const std::string_view odd = only(kAddress)   ? "addresses"
                               : only(kPort)    ? "port numbers"
                               : only(kDecimal) ? "decimals"
                                                : "words";
  if (odd != "words" || 4 * pairs.size() <= 3 * layout_->links.size()) {
    refuse(line, fmt::format("one column of routers is all {} and the other is not; add a header "
                             "that calls the right two source and target",
                             odd));
  }
  builder_->note("took a column of words and one of numbers as the ends of each link");
}

// One difference is common among links. Two are not.
void Plausibility::check_blocks(const Block& upper, const Block& lower) const {
  const bool names_differ = upper.kinds != lower.kinds;
  const bool costs_differ = upper.first.has_cost != lower.first.has_cost;
  const bool lists_routers =
      upper.rows > 1 && (upper.kinds[0] != upper.kinds[1] || (costs_differ && lower.rows > 1));
  const Block& odd = upper.rows <= lower.rows || (lists_routers && !costs_differ) ? upper : lower;
  const std::array signs{names_differ, costs_differ, lists_routers, !lower.joins_earlier};
  if (layout_->guessed && std::ranges::count(signs, true) > 1) {
    refuse(odd.first.line, odd.rows == 1
                               ? cite(trim(odd.first.line)) +
                                     " has another shape than the other rows; put # before it if "
                                     "it is a title or a footer"
                               : fmt::format("{} rows from here on have another shape than the "
                                             "rest; put # before each if they are no links",
                                             odd.rows));
  }
  if (names_differ && odd.rows == 1 && rows_ > 2 && lower.joins_earlier) {
    note_doubtful(odd.first.line, "its names are unlike the others (# makes it a comment)");
  }
}

void Plausibility::refuse(std::string_view line, std::string_view sign) const {
  builder_->source().fail(
      line.data(), fmt::format("{}, or use ‹input_format=edges› if every row is a link", sign));
}

void Plausibility::note_doubtful(std::string_view line, std::string_view reason) const {
  builder_->note(fmt::format("took {} as a link, though {}", cite(trim(line)), reason));
}

}  // namespace dvbench::formats
