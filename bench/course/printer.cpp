#include "bench/course/printer.h"

#include <fmt/core.h>

#include "bench/output/escape.h"

namespace dvbench::course {

using formats::ScriptForm;

Printer::Printer(ScriptForm form, const std::vector<std::string>& names, std::ostream& out)
    : form_(form), out_(&out) {
  names_.reserve(names.size());
  for (const std::string& name : names) names_.push_back(output::terminal_text(name));
}

void Printer::distance_tables(const Stepper& stepper, std::uint64_t time) const {
  for (RouterId router = 0; router < names_.size(); ++router) {
    std::string table = title(router, time) + '\n' + cell("", true);
    for (RouterId via = 0; via < names_.size(); ++via) {
      if (via != router) table += cell(names_[via], false);
    }
    for (RouterId destination = 0; destination < names_.size(); ++destination) {
      if (destination == router) continue;
      table += '\n' + cell(names_[destination], true);
      for (RouterId via = 0; via < names_.size(); ++via) {
        if (via != router) table += cell(offer_text(stepper, router, via, destination), false);
      }
    }
    *out_ << table << "\n\n";
  }
}

void Printer::routing_tables(const Stepper& stepper) const {
  for (RouterId router = 0; router < names_.size(); ++router) {
    if (form_ == ScriptForm::k2023) *out_ << names_[router] << " Routing Table:\n";
    if (form_ == ScriptForm::k2025) *out_ << "Routing Table of router " << names_[router] << ":\n";
    for (RouterId destination = 0; destination < names_.size(); ++destination) {
      if (destination == router) continue;
      *out_ << route_line(router, destination, stepper.route(router, destination)) << '\n';
    }
    if (form_ != ScriptForm::k2021 || router + 1 == names_.size()) *out_ << '\n';
  }
}

std::string Printer::title(RouterId router, std::uint64_t time) const {
  const std::string& name = names_[router];
  if (form_ == ScriptForm::k2021) return fmt::format("router {} at t={}", name, time);
  if (form_ == ScriptForm::k2023) return fmt::format("{} Distance Table at t={}", name, time);
  return fmt::format("Distance Table of router {} at t={}:", name, time);
}

std::string Printer::cell(std::string_view text, bool first) const {
  if (form_ == ScriptForm::k2021) return fmt::format("{}{}", first ? "" : "\t", text);
  // Five wide, but a longer text must not run into the next.
  return fmt::format("{:<4} ", text);
}

std::string Printer::offer_text(const Stepper& stepper, RouterId router, RouterId via,
                                RouterId destination) const {
  const auto arc = stepper.live().network().find_arc(router, via);
  if (!arc) return form_ == ScriptForm::k2021 ? "-" : "INF";
  const Cost cost = stepper.offer(*arc, destination).cost;
  return cost < stepper.infinity() ? std::to_string(cost) : "INF";
}

std::string Printer::route_line(RouterId router, RouterId destination, Route route) const {
  const bool reachable = route.next_hop != kNoRouter;
  if (form_ != ScriptForm::k2021) {
    if (!reachable) return names_[destination] + ",INF,INF";
    return fmt::format("{},{},{}", names_[destination], names_[route.next_hop], route.cost);
  }
  return fmt::format("router {}: {} is {}", names_[router], names_[destination],
                     reachable
                         ? fmt::format("{} routing through {}", route.cost, names_[route.next_hop])
                         : "unreachable");
}

}  // namespace dvbench::course
