#include "bench/study/context.h"

namespace dvbench::study {

Job JobRequest::make_job() const {
  if (failures.empty()) return Job::for_run(scenario, options);
  for (const Phase& failure : failures) {
    if (failure.events.size() > 1) throw Error("the round model sweeps single failures only");
  }
  std::vector<Event> events;
  for (const Phase& failure : failures) events.push_back(failure.events.front());
  return Job::for_sweep(scenario, events, options);
}

Executor& executor_of(const Context& context) {
  static Executor alone;
  return context.executor != nullptr ? *context.executor : alone;
}

Activity::Activity(const Context& context, std::string_view name) : context_(context) {
  if (context_.on_activity) context_.on_activity(name);
}

Activity::~Activity() {
  if (context_.on_activity) context_.on_activity({});
}

}  // namespace dvbench::study
