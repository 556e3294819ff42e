#include "bench/study/context.h"

namespace dvbench::study {

Job JobRequest::make_job() const {
  return failures.empty() ? Job::for_run(scenario, options)
                          : Job::for_sweep_after(scenario, failures, options);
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
