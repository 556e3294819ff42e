// Matrix Market: a square matrix whose entry (a, b) is w(a,b), as coordinates or as a dense array.

#include <fmt/core.h>

#include "generators/formats/readers.h"
#include "generators/formats/text/rows.h"
#include "generators/parsing.h"

namespace dvbench::formats {
namespace {

struct MatrixBanner {
  bool dense;
  bool pattern;
  bool symmetric;
};

std::string banner_line(const Source& source) {
  return lower_case(source.head().substr(0, source.head().find('\n')));
}

MatrixBanner read_matrix_banner(const Source& source) {
  const std::string banner = banner_line(source);
  if (contains(banner, "complex") || contains(banner, "skew") || contains(banner, "hermitian")) {
    source.fail(source.head().data(),
                "a complex or skew-symmetric matrix holds no costs; save a real or pattern one");
  }
  return {contains(banner, "array"), contains(banner, "pattern"), contains(banner, "symmetric")};
}

Direction direction_of(const MatrixBanner& banner) {
  return banner.symmetric ? Direction::kBothWays : Direction::kOneWay;
}

std::uint64_t read_coordinates(Rows& rows, const MatrixBanner& banner, TopologyBuilder& builder) {
  std::uint64_t entries = 0;
  for (const Row* row = nullptr; (row = rows.next()) != nullptr; ++entries) {
    if (row->size() != (banner.pattern ? 2 : 3) && !builder.options().ignore_costs) {
      builder.source().fail(
          row->location(), fmt::format("the banner calls for entries \"ROW COLUMN{}\"; mend one or "
                                       "the other, or use ‹costs=1›",
                                       banner.pattern ? "" : " VALUE"));
    }
    builder.add_link(builder.numbered((*row)[0], row->location()),
                     builder.numbered((*row)[1], row->location()), direction_of(banner), (*row)[2],
                     row->location());
  }
  return entries;
}

// Column by column, and from the diagonal down if symmetric. Zero or infinity means no link.
std::uint64_t read_array(Rows& rows, const MatrixBanner& banner, RouterId routers,
                         TopologyBuilder& builder) {
  std::uint64_t entries = 0;
  RouterId from = 0;
  RouterId to = 0;
  while (const Row* row = rows.next()) {
    if (row->size() != 1) {
      builder.source().fail(row->location(), "an array has one value a line, with a decimal point");
    }
    const std::string_view value = (*row)[0];
    const auto number = parse_number(value);
    const bool absent = number ? number->value == 0 : is_one_of(value, {"inf", "infinity"});
    if (to < routers && !absent)
      builder.add_link(from, to, direction_of(banner), value, row->location());
    ++entries;
    if (++from < routers) continue;
    ++to;
    from = banner.symmetric ? to : 0;
  }
  return entries;
}

}  // namespace

bool is_matrix_market(const Source& source) {
  const std::string banner = banner_line(source);
  const std::size_t name = banner.find_first_not_of("\"% ");
  return name != std::string::npos && name > 0 && banner.substr(name).starts_with("matrixmarket");
}

void read_matrix_market(TopologyBuilder& builder) {
  const Source& source = builder.source();
  const MatrixBanner banner = read_matrix_banner(source);
  Rows rows(source);
  const Row* size = rows.next();
  if (size != nullptr && contains(lower_case((*size)[0]), "matrixmarket")) size = rows.next();
  const Location location = size == nullptr ? source.end() : size->location();
  if (size == nullptr || size->size() != (banner.dense ? 2 : 3) || !parse_whole((*size)[0]) ||
      (!banner.dense && !parse_whole((*size)[2]))) {
    source.fail(location, fmt::format("expected the matrix's size, \"ROWS COLUMNS{}\"",
                                      banner.dense ? "" : " ENTRIES"));
  }
  const std::uint64_t routers = *parse_whole((*size)[0]);
  if (parse_whole((*size)[1]) != routers) {
    source.fail(location,
                "the matrix is not square; a network has a row and a column for each router");
  }
  builder.number_routers(routers, 1, location);
  const std::uint64_t declared = !banner.dense      ? *parse_whole((*size)[2])
                                 : banner.symmetric ? routers * (routers + 1) / 2
                                                    : routers * routers;
  if (!banner.dense) builder.expect_size(routers, declared, location);
  const std::uint64_t entries =
      banner.dense ? read_array(rows, banner, static_cast<RouterId>(routers), builder)
                   : read_coordinates(rows, banner, builder);
  source.check_count(entries, declared, "value", location);
}

}  // namespace dvbench::formats
