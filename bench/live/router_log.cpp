#include "bench/live/router_log.h"

#include <fmt/core.h>

#include <bit>

#include "bench/output/escape.h"
#include "bench/study/json.h"
#include "generators/wording.h"

namespace dvbench::live {
namespace {

using study::Json;
using study::json_text;

std::string log_row(std::string_view seconds, std::string_view destination, std::string_view cost,
                    std::string_view next_hop, std::string_view port, std::string_view lifetime) {
  return fmt::format("{:>9}  {:<18} {:>6}  {:<15} {:>5}  {:>12}", seconds, destination, cost,
                     next_hop, port, lifetime);
}

}  // namespace

void RouterLog::started() {
  const Identity& self = config_->self;
  std::vector<std::string> names;
  for (const Neighbour& neighbour : config_->neighbours) {
    names.push_back(directory_->name(neighbour.identity.name));
  }
  write(fmt::format("Router {} announces {} from {} to {}.", directory_->name(self.name),
                    to_text(Prefix{self.name}), to_text(self.endpoint),
                    names.empty() ? "no neighbour" : listed(names)),
        json_text({{"event", "start"},
                   {"router", directory_->name(self.name)},
                   {"prefix", to_text(Prefix{self.name})},
                   {"address", to_text(self.endpoint.address)},
                   {"port", self.endpoint.port},
                   {"neighbours", names}}));
  if (!as_json_)
    write(log_row("seconds", "destination", "cost", "next hop", "port", "time to live"), "");
}

void RouterLog::changed(const TableChange& change) {
  const std::string destination = change.destination.mask == kHostMask
                                      ? directory_->name(change.destination.address)
                                      : to_text(change.destination);
  const double seconds = rip::to_seconds(change.time);
  const double lifetime = rip::to_seconds(change.time_to_live);
  Json json{{"event", "route"},
            {"seconds", seconds},
            {"destination", destination},
            {"prefix", to_text(change.destination)},
            {"cost", nullptr},
            {"next_hop", nullptr},
            {"port", nullptr},
            {"ttl_seconds", lifetime}};
  std::string cost = "inf";
  std::string next_hop = "-";
  std::string port = "-";
  if (change.port != rip::kNoPort) {
    const Identity& neighbour = config_->neighbours[change.port].identity;
    cost = std::to_string(change.cost);
    next_hop = directory_->name(neighbour.name);
    port = std::to_string(neighbour.endpoint.port);
    json.update({{"cost", change.cost}, {"next_hop", next_hop}, {"port", neighbour.endpoint.port}});
  }
  write(log_row(fmt::format("{:.3f}", seconds), destination, cost, next_hop, port,
                fmt::format("{:g} s", lifetime)),
        json_text(json));
}

void RouterLog::ignored(Fault fault, Endpoint from, std::uint64_t so_far) {
  if (!std::has_single_bit(so_far)) return;
  write(fmt::format("Ignored from {}: {} ({} so far).", to_text(from), name_of(fault).meaning,
                    grouped(so_far)),
        json_text({{"event", "ignored"},
                   {"fault", name_of(fault).key},
                   {"from", to_text(from)},
                   {"count", so_far}}));
}

void RouterLog::delivered(const Probe& probe) {
  const std::string source = directory_->name(probe.there.path.front());
  write(fmt::format("Packet {} from {}: {}", probe.id, source, probe.text),
        json_text({{"event", "packet"}, {"id", probe.id}, {"from", source}, {"text", probe.text}}));
}

void RouterLog::stopped(const Counters& counters) {
  Json ignored;
  std::vector<std::string> clauses;
  for (std::size_t fault = 0; fault < kFaultNames.size(); ++fault) {
    const std::string key(kFaultNames.at(fault).key);
    const std::uint64_t count = counters.ignored.at(fault);
    ignored[key] = count;
    if (count != 0) clauses.push_back(fmt::format("{} {}", grouped(count), key));
  }
  write(fmt::format(
            "Sent {} and received {}; ignored {}.", counted(counters.sent.packets, "RIP packet"),
            grouped(counters.received.packets), clauses.empty() ? "nothing" : listed(clauses)),
        json_text({{"event", "stop"},
                   {"packets_sent", counters.sent.packets},
                   {"bytes_sent", counters.sent.bytes},
                   {"packets_received", counters.received.packets},
                   {"bytes_received", counters.received.bytes},
                   {"ignored", ignored}}));
}

void RouterLog::write(const std::string& text, const std::string& json) {
  *out_ << (as_json_ ? json : output::terminal_text(text)) << '\n' << std::flush;
}

}  // namespace dvbench::live
