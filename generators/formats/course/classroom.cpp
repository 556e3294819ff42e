// The classroom form: "N M", then M rows "a b cost" over routers 1 to N, then perhaps a method.

#include <fmt/core.h>

#include <array>

#include "generators/formats/readers.h"
#include "generators/formats/text/rows.h"
#include "generators/parsing.h"
#include "generators/wording.h"

namespace dvbench::formats {
namespace {

struct ClassroomSize {
  std::uint64_t routers;
  std::uint64_t links;
  Location location;
};

// The first row of numbers, if that has two. Words above it are a title.
std::optional<ClassroomSize> take_classroom_size(Rows& rows) {
  const Row* row = rows.next_leniently();
  if (row != nullptr && !all_digits((*row)[0]) && !parse_number((*row)[2])) {
    row = rows.next_leniently();
  }
  if (row == nullptr || row->size() != 2) return std::nullopt;
  const auto routers = parse_whole((*row)[0]);
  const auto links = parse_whole((*row)[1]);
  if (!routers || !links) return std::nullopt;
  return ClassroomSize{*routers, *links, row->location()};
}

Policy classroom_method(const Row& row, const Source& source) {
  constexpr std::array kMethods{Policy::kNone, Policy::kPoisonReverse, Policy::kSplitHorizon};
  const std::uint64_t method = parse_whole(row[0]).value_or(0);
  if (row.size() != 1 || method < 1 || method > kMethods.size()) {
    source.fail(row.location(),
                "expected a link \"a b cost\", or a method on the last line: 1 (none), "
                "2 (poison reverse) or 3 (split horizon)");
  }
  return kMethods.at(method - 1);
}

}  // namespace

// An edge list may also start with a row that has no cost. It is taken as one only if that row
// neither counts the rest nor bounds their routers, so that a slip in a count is not misread.
bool is_classroom(const Source& source) {
  Rows rows(source);
  const auto size = take_classroom_size(rows);
  if (!size) return false;
  std::uint64_t links = 0;
  bool bounded = true;
  while (const Row* row = rows.next_leniently()) {
    if (row->size() == 1 && all_digits((*row)[0])) return true;
    const auto a = parse_whole((*row)[0]);
    const auto b = parse_whole((*row)[1]);
    if (row->size() != 3 || !a || !b) return false;
    bounded = bounded && *a <= size->routers && *b <= size->routers;
    ++links;
  }
  const bool counts_them =
      links == size->links && size->routers > 1 && 2 * links / (size->routers - 1) <= size->routers;
  return links > 0 && (bounded || counts_them);
}

void read_classroom(TopologyBuilder& builder) {
  const Source& source = builder.source();
  Rows rows(source);
  const auto size = take_classroom_size(rows);
  if (!size) source.fail(nullptr, "the classroom form starts with \"N M\": its routers and links");
  builder.number_routers(size->routers, 1, size->location);
  const auto refuse = [&](Location location, std::string_view finding) {
    source.fail(location, fmt::format("the first row declares routers 1 to {} and {}, but {}; mend "
                                      "the file, or use ‹input_format=edges› if that row is a link",
                                      size->routers, counted(size->links, "link"), finding));
  };
  const auto end_of = [&](const Row& row, std::size_t column) {
    const std::uint64_t number = parse_whole(row[column]).value_or(0);
    if (number < 1 || number > size->routers)
      refuse(row.location(), "this names " + cite(row[column]));
    return static_cast<RouterId>(number - 1);
  };
  std::uint64_t links = 0;
  const Row* row = rows.next();
  for (; row != nullptr && (row->size() == 2 || row->size() == 3); row = rows.next(), ++links) {
    builder.add_link(end_of(*row, 0), end_of(*row, 1), Direction::kUnstated, (*row)[2],
                     row->location());
  }
  if (row != nullptr) {
    builder.set_policy(classroom_method(*row, source));
    if ((row = rows.next()) != nullptr)
      source.fail(row->location(), "nothing may follow the method");
  }
  if (links != size->links) refuse(size->location, fmt::format("the file has {}", links));
}

}  // namespace dvbench::formats
