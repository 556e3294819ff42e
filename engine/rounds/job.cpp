#include "engine/rounds/job.h"

#include <tbb/global_control.h>
#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <atomic>
#include <mutex>
#include <utility>

#include "engine/error.h"
#include "engine/rounds/schedule/assemble.h"
#include "engine/rounds/schedule/fingerprint.h"
#include "engine/rounds/schedule/worker.h"
#include "engine/stopwatch.h"

namespace dvbench {

using rounds::Place;
using rounds::Progress;

namespace {

// Runs body(0) to body(threads - 1), each on a thread of its own if oneTBB has one to give.
template <typename Body>
void on_threads(unsigned threads, const Body& body) {
  if (threads == 1) return body(0);
  std::optional<tbb::global_control> beyond_cores;
  if (threads > static_cast<unsigned>(tbb::info::default_concurrency())) {
    beyond_cores.emplace(tbb::global_control::max_allowed_parallelism, threads);
  }
  tbb::task_arena(static_cast<int>(threads)).execute([&] {
    tbb::parallel_for(0U, threads, body, tbb::simple_partitioner());
  });
}

}  // namespace

struct Job::State {
  State(const Scenario& scenario, const RunOptions& options,
        std::optional<std::vector<Phase>> failures, TableVisitor visitor)
      : plan(scenario, options, std::move(failures), std::move(visitor)),
        progress(plan),
        workers(plan.threads) {}

  std::vector<Place> unfinished() const {
    std::vector<Place> places;
    for (const Place place : plan.destinations) {
      const char status = progress.status[plan.layout.router_at[place]];
      if (status == Progress::kUnfinished) places.push_back(place);
    }
    return places;
  }

  void run_batch(unsigned thread, std::span<const Place> batch) {
    std::unique_ptr<rounds::Worker> worker = std::move(workers[thread]);
    if (!worker) worker = std::make_unique<rounds::Worker>(plan, progress.records);
    rounds::Tally& figures = worker->run(batch);
    // Only now, so that one that was interrupted in mid-phase is not used again.
    workers[thread] = std::move(worker);
    const std::lock_guard lock(mutex);
    progress.tally.take(figures);
    for (const Place place : batch)
      progress.status[plan.layout.router_at[place]] = Progress::kInTally;
  }

  double seconds() const { return earlier_seconds + stopwatch.seconds(); }

  Stopwatch stopwatch;
  double earlier_seconds = 0;
  rounds::Plan plan;
  Progress progress;
  std::vector<std::unique_ptr<rounds::Worker>> workers;
  std::mutex mutex;
};

Job::Job(std::unique_ptr<State> state) : state_(std::move(state)) {}
Job::Job(Job&& other) noexcept = default;
Job::~Job() = default;

Job Job::for_run(const Scenario& scenario, const RunOptions& options, TableVisitor visitor) {
  return Job(std::make_unique<State>(scenario, options, std::nullopt, std::move(visitor)));
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): its signature is released.
Job Job::for_sweep(const Scenario& scenario, std::vector<Event> failures,
                   const RunOptions& options) {
  if (!std::all_of(failures.begin(), failures.end(), is_failure)) {
    throw Error("this sweep can only fail links and routers");
  }
  return for_sweep_after(scenario, each_alone(failures), options);
}

Job Job::for_sweep_after(const Scenario& scenario, std::vector<Phase> failures,
                         const RunOptions& options) {
  if (failures.empty()) throw Error("the network has nothing to fail");
  for (const Phase& failure : failures) {
    if (failure.events.empty()) throw Error("each failure of a sweep needs an event");
  }
  if (options.by_destination) throw Error("a sweep keeps no figures by destination");
  const Scenario ready = scenario.ready_for(failures);
  return Job(std::make_unique<State>(ready, options, std::move(failures), TableVisitor()));
}

void Job::work(double seconds, const Share& share) {
  const Stopwatch stopwatch;
  const rounds::Plan& plan = state_->plan;
  const std::vector<Place> places = state_->unfinished();
  const std::size_t finished = plan.destinations.size() - places.size();
  Control* const control = plan.options.control;
  if (control != nullptr) {
    control->total = plan.destinations.size();
    control->done = finished;
  }
  const std::vector<std::span<const Place>> batches = plan.batches_of(places);
  std::atomic<std::size_t> next_batch = 0;
  std::atomic<bool> failed = false;
  on_threads(plan.threads, [&](unsigned thread) {
    try {
      do {
        const std::size_t number = share.claim ? share.claim() : next_batch++;
        if (number >= batches.size()) return;
        const std::span<const Place> batch = batches[number];
        state_->run_batch(thread, batch);
        // Earlier batches are finished too, or nearly so, whoever has them.
        const std::uint64_t done =
            finished + static_cast<std::size_t>(batch.data() - places.data()) + batch.size();
        if (control != nullptr) control->done = std::max(control->done.load(), done);
      } while (!failed && stopwatch.seconds() < seconds);
    } catch (...) {
      failed = true;
      throw;
    }
  });
}

unsigned Job::threads() const { return state_->plan.threads; }

bool Job::done() const { return state_->unfinished().empty(); }

std::uint64_t Job::fingerprint() const { return rounds::fingerprint_of(state_->plan); }

std::string Job::save() const { return state_->progress.save(state_->plan, state_->seconds()); }

void Job::resume(std::string_view saved) {
  state_->earlier_seconds += state_->progress.merge(state_->plan, saved);
}

std::string Job::hand_over() {
  std::string bytes = save();
  Progress& progress = state_->progress;
  progress.tally.clear();
  std::replace(progress.status.begin(), progress.status.end(), Progress::kInTally,
               Progress::kElsewhere);
  return bytes;
}

void Job::merge(std::string_view handed_over) { state_->progress.merge(state_->plan, handed_over); }

std::string Job::finished() const { return state_->progress.status; }

void Job::set_finished(std::string_view finished) {
  std::string& status = state_->progress.status;
  if (finished.size() != status.size()) throw Error("those destinations are another job's");
  for (std::size_t router = 0; router < status.size(); ++router) {
    if (status[router] == Progress::kUnfinished && finished[router] != Progress::kUnfinished) {
      status[router] = Progress::kElsewhere;
    }
  }
}

RunResult Job::run_result() const {
  if (state_->plan.is_sweep() || !done()) throw Error("this job is not a finished run");
  return rounds::assemble_run(state_->plan, state_->progress, state_->seconds());
}

SweepResult Job::sweep_result() const {
  if (!state_->plan.is_sweep() || !done()) throw Error("this job is not a finished sweep");
  return rounds::assemble_sweep(state_->plan, state_->progress, state_->seconds());
}

}  // namespace dvbench
