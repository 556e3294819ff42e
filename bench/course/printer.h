#pragma once

#include <cstdint>
#include <ostream>
#include <string>
#include <string_view>
#include <vector>

#include "engine/rounds/stepper.h"
#include "generators/formats/course/script_parser.h"

namespace dvbench::course {

// Prints tables in the layout of one year's assignment.
class Printer {
 public:
  Printer(formats::ScriptForm form, const std::vector<std::string>& names, std::ostream& out);

  // What each router will be offered in the next round.
  void distance_tables(const Stepper& stepper, std::uint64_t time) const;
  void routing_tables(const Stepper& stepper) const;

 private:
  std::string title(RouterId router, std::uint64_t time) const;
  std::string cell(std::string_view text, bool first) const;
  std::string offer_text(const Stepper& stepper, RouterId router, RouterId via,
                         RouterId destination) const;
  std::string route_line(RouterId router, RouterId destination, Route route) const;

  formats::ScriptForm form_;
  std::vector<std::string> names_;
  std::ostream* out_;
};

}  // namespace dvbench::course
