#pragma once

#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

#include "generators/formats/edges/edge_list.h"

namespace dvbench::formats {

// Almost any text splits into rows of two names. This watches an edge list as it is read, for the
// signs that its rows are something else.
class Plausibility {
 public:
  Plausibility(TopologyBuilder& builder, const EdgeLayout& layout)
      : builder_(&builder), layout_(&layout) {}

  void add(const LinkRow& link);
  // Throws Error on such a sign if the layout was guessed. Notes a doubtful first or last row.
  void check() const;

 private:
  enum NameKind : std::uint8_t {
    kWord = 1,
    kNumber = 2,
    kPort = 4,
    kDecimal = 8,
    kAddress = 16,
    kYesOrNo = 32
  };
  // Consecutive rows with the same kinds of name, and all with a cost or all without.
  struct Block {
    LinkRow first;
    std::array<NameKind, 2> kinds;  // with ports as numbers
    RouterId routers_before;
    std::uint64_t rows = 0;
    bool joins_earlier = false;
  };

  static NameKind kind_of(std::string_view name);
  [[noreturn]] void refuse(std::string_view line, std::string_view sign) const;
  void check_columns() const;
  void check_blocks(const Block& upper, const Block& lower) const;
  void note_doubtful(std::string_view line, std::string_view reason) const;

  TopologyBuilder* builder_;
  const EdgeLayout* layout_;
  std::vector<NameKind> kinds_;        // by router
  std::vector<std::uint8_t> columns_;  // by router: 1 if it is a source, 2 if a target
  std::array<unsigned, 2> column_kinds_{};
  bool columns_meet_ = false;
  bool sources_repeat_ = false;
  std::uint64_t rows_ = 0;
  std::vector<Block> blocks_;  // the first few
  bool any_joined_ = false;
  bool first_row_is_joined_ = false;
  std::string_view unjoined_last_row_;
};

}  // namespace dvbench::formats
