#include "bench/output/trace/trace_writer.h"

#include "bench/output/text/phrases.h"
#include "generators/formats/event_reader.h"

namespace dvbench::output {
namespace {

Json trace_head(const Result& result) {
  Json head = study::document_head(result.command, result.machine);
  head["topology"] = {{"routers", result.network.routers},
                      {"links", result.network.links},
                      {"cost_scale", result.network.cost_scale}};
  head["infinity"] = result.infinity;
  for (const Phase& phase : result.phases)
    head["events"].push_back(phase_text(phase, result.names));
  return head;
}

}  // namespace

void write_trace(std::ostream& out, study::Trace& trace, const Format& format, const Style& style) {
  const Result& result = trace.result();
  const std::optional<RouterId> destination = trace.destination();
  const bool timed = result.model == study::Model::kRip;
  const auto writable = [&] { return out.good(); };
  if (&format == &kCsv) {
    return timed ? trace.follow(*rip_csv_trace(out, result))
                 : trace.follow(*csv_trace(out, result), writable);
  }
  if (&format == &kJson) {
    return study::write_document(out, trace_head(result), [&] {
      timed ? trace.follow(*rip_json_trace(out, result))
            : trace.follow(*json_trace(out, result), writable);
    });
  }
  TextLayout layout(out, style.colour);
  layout.field("Network", network_text(result));
  layout.field("Infinity", std::to_string(result.infinity));
  if (destination) layout.field("Toward", result.names.display(*destination));
  if (timed) return trace.follow(*rip_text_trace(layout, result, destination));
  trace.follow(*(destination ? line_trace(layout, result) : table_trace(layout, result)), writable);
}

}  // namespace dvbench::output
