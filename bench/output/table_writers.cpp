#include "bench/output/table_writers.h"

#include <fmt/core.h>

#include <array>
#include <bit>
#include <charconv>
#include <cstdint>
#include <filesystem>
#include <string>

#include "bench/output/escape.h"
#include "engine/error.h"
#include "generators/parsing.h"

namespace dvbench::output {
namespace {

// Only a router's route to itself costs nothing; it alone has a cost and no next hop.
bool has_cost(Route route) { return route.next_hop != kNoRouter || route.cost == 0; }

// Version 1.0 of the format that numpy.lib.format describes.
std::string npy_header(std::size_t matrices, std::size_t rows, std::size_t columns) {
  constexpr std::size_t kPreamble = 10;
  constexpr std::size_t kAlignment = 64;
  std::string header =
      fmt::format("{{'descr': '{}i4', 'fortran_order': False, 'shape': ({}, {}, {}), }}",
                  std::endian::native == std::endian::little ? '<' : '>', matrices, rows, columns);
  header.append(kAlignment - 1 - (kPreamble + header.size()) % kAlignment, ' ') += '\n';
  return std::string("\x93NUMPY\x01") + '\0' + static_cast<char>(header.size()) + '\0' + header;
}

}  // namespace

void write_tables_csv(std::ostream& out, const study::TableRows& tables, const RouterNames& names) {
  std::vector<std::string> fields;
  std::vector<std::string> labels;
  for (RouterId router = 0; router < tables.routers; ++router) {
    fields.push_back(csv_field(names.name(router)));
    if (names.has_labels()) labels.push_back(',' + csv_field(names.label(router)));
  }
  out << "router,destination,cost,next_hop"
      << (labels.empty() ? "\n" : ",router_label,destination_label,next_hop_label\n");
  std::string text;
  tables.for_each([&](RouterId router, std::span<const Route> routes) {
    text.clear();
    for (std::size_t column = 0; column < routes.size() && out; ++column) {
      const RouterId destination = tables.destinations[column];
      const auto [cost, next_hop] = routes[column];
      ((text += fields[router]) += ',') += fields[destination];
      std::array<char, 16> digits{','};
      char* end = std::to_chars(digits.data() + 1, digits.data() + digits.size(), cost).ptr;
      text += has_cost(routes[column]) ? std::string_view(digits.data(), end) : ",inf";
      text += ',';
      if (next_hop != kNoRouter) text += fields[next_hop];
      if (!labels.empty()) {
        text.append(labels[router]).append(labels[destination]);
        text += next_hop == kNoRouter ? "," : labels[next_hop];
      }
      text += '\n';
    }
    out << text;
  });
}

void write_tables_npy(std::ostream& out, const study::TableRows& tables,
                      const RouterNames& /*names*/) {
  static_assert(kNoRouter == static_cast<std::uint32_t>(-1));
  const std::size_t columns = tables.destinations.size();
  const bool sample = columns < tables.routers;
  out << npy_header(sample ? 3 : 2, tables.routers, columns);
  const auto write_row = [&](const std::vector<std::uint32_t>& values) {
    out.write(reinterpret_cast<const char*>(values.data()),
              static_cast<std::streamsize>(columns * sizeof(std::uint32_t)));
  };
  std::vector<std::uint32_t> row(columns);
  for (const bool costs : {true, false}) {
    tables.for_each([&](RouterId /*router*/, std::span<const Route> routes) {
      for (std::size_t column = 0; column < columns; ++column) {
        row[column] =
            costs && has_cost(routes[column]) ? routes[column].cost : routes[column].next_hop;
      }
      write_row(row);
    });
  }
  for (RouterId router = 0; sample && router < tables.routers; ++router)
    write_row(tables.destinations);
}

TableWriter* table_writer_for(const std::string& path) {
  const std::string extension = std::filesystem::path(path).extension();
  if (same_word(extension, ".npy")) return write_tables_npy;
  if (is_one_of(extension, {"", ".csv", ".txt"})) return write_tables_csv;
  throw Error(fmt::format("‹tables› writes .csv and .npy files, not {}", extension));
}

}  // namespace dvbench::output
