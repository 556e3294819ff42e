#include <fmt/core.h>

#include "bench/cli/commands/command.h"
#include "bench/cli/options/live_options.h"
#include "bench/cli/options/output_options.h"
#include "bench/cli/options/spec_options.h"
#include "bench/live/send.h"
#include "bench/output/json_writer.h"
#include "bench/output/text/sections.h"
#include "bench/study/setup.h"

namespace dvbench::cli {
namespace {

class SendCommand final : public Command {
 public:
  void declare(Options& options) override {
    options.group("Packet");
    options.add("text", "TEXT", "What it carries; the destination logs it",
                [this](const std::string& text) { set_text(text); });
    options.add("--from", "A", "The router that starts it, which runs on this machine",
                [this](const std::string& name) { from_ = name; });
    options.add("--to", "D", "Its destination. Without a network, both are addresses",
                [this](const std::string& name) { to_ = name; });
    declare_port(options, "As the routers were given it", port_);
    options.add("--hop-limit", "N",
                fmt::format("Drop it after this many hops one way (default {})", probe_.hop_limit),
                [this](const std::string& text) {
                  probe_.hop_limit = study::parse_as<std::uint16_t>(text, 1, live::kMaxHopLimit);
                });
    options.add("--wait", "S", "Take it as lost after this long without news (default 2)",
                [this](const std::string& text) { patience_ = study::parse_time(text); });
    declare_network(options, spec_);
    output_.declare(options);
  }

  int execute(const Invocation& invocation) override {
    if (!from_ || !to_) throw Error("say where the packet goes: --from A --to D");
    study::FileRoles files = study::files_of(spec_);
    output_.open(files);
    if (!spec_.network.input && !spec_.network.nodes) {
      probe_.destination = address_of(*to_);
      return send({address_of(*from_), port_.value_or(live::kDefaultPort)}, address_of(*from_), {});
    }
    const Topology topology = study::load_network(spec_, invocation.context).topology;
    const live::Directory directory(topology);
    probe_.destination = directory.address(study::named_router(topology.names, *to_, "to"));
    const RouterId from = study::named_router(topology.names, *from_, "from");
    return send(live::endpoints_of(topology, port_)[from], directory.address(from), directory);
  }

 private:
  void set_text(const std::string& word) { probe_.text += (probe_.text.empty() ? "" : " ") + word; }

  static live::Address address_of(const std::string& name) {
    if (const std::optional<live::Address> address = live::parse_address(name)) return *address;
    throw Error(
        fmt::format("{} is not an address; to use names, add the --input FILE or --nodes N "
                    "that the routers were started with",
                    cite(name)));
  }

  int send(live::Endpoint first, live::Address sender, const live::Directory& directory) const {
    const std::optional<live::Probe> last = live::send_probe(first, probe_, patience_, nullptr);
    if (!last) {
      throw Error(fmt::format(
          "router {} did not answer at {}; start it with dvbench router, and give the same --port",
          *from_, live::to_text(first)));
    }
    if (!last->there.path.empty() && last->there.path.front() != sender) {
      throw Error(fmt::format(
          "the router at {} is {}, not {}; give the --port that the routers were started with",
          live::to_text(first), directory.name(last->there.path.front()), *from_));
    }
    const study::Journey journey = live::journey_of(*last, directory);
    output_.write([&](std::ostream& out) {
      if (output_.is(output::kJson))
        return study::write_document(out, output::journey_json(journey));
      output::TextLayout layout(out, output_.style().colour);
      layout.paragraph(fmt::format("Sent packet {} from {} to {}.", journey.id, *from_, *to_));
      output::write_journey(layout, journey);
    });
    return journey.dropped ? kExitCheckFailed : kExitSuccess;
  }

  study::Spec spec_;
  OutputOptions output_{{&output::kText, &output::kJson}};
  std::optional<std::string> from_;
  std::optional<std::string> to_;
  std::optional<std::uint16_t> port_;
  rip::Time patience_ = std::chrono::seconds(2);
  live::Probe probe_;
};

}  // namespace

CommandInfo send_command() {
  return {"send", "Send a packet through real routers, and show its path there and back.",
          "dvbench send --input net.edges --from A --to D \"hello\"\n"
          "dvbench send --from 127.0.0.2 --to 127.0.0.5 \"hello\"",
          make_command<SendCommand>};
}

}  // namespace dvbench::cli
