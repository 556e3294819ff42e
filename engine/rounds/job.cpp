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
#include "engine/rounds/assemble.h"
#include "engine/rounds/fingerprint.h"
#include "engine/rounds/worker.h"
#include "engine/stopwatch.h"

namespace dvbench {

using rounds::Place;

namespace {

// Runs body(0) to body(threads - 1), each on a thread of its own if oneTBB has one to give.
template <typename Body>
void on_threads(unsigned threads, const Body& body) {
  std::optional<tbb::global_control> beyond_cores;
  if (threads > static_cast<unsigned>(tbb::info::default_concurrency())) {
    beyond_cores.emplace(tbb::global_control::max_allowed_parallelism, threads);
  }
  tbb::task_arena(static_cast<int>(threads)).execute([&] {
    tbb::parallel_for(0U, threads, body, tbb::simple_partitioner());
  });
}

void check_failures(const Scenario& scenario, const std::vector<Event>& failures) {
  if (scenario.phases().size() > 1)
    throw Error("a sweep makes its own events, and takes no others");
  if (failures.empty()) throw Error("the network has nothing to fail");
  const Network& network = scenario.network();
  for (const Event& failure : failures) {
    const bool valid =
        failure.kind == EventKind::kFailLink
            ? network.find_arc(failure.a, failure.b).has_value()
            : failure.kind == EventKind::kFailRouter && failure.a < network.routers();
    if (!valid) throw Error("a sweep can only fail links and routers that the network has");
  }
}

}  // namespace

struct Job::State {
  // What a destination's figures are to this job.
  enum Status : char { kUnfinished, kInTally, kElsewhere };

  struct DoomedBatch {
    std::vector<Place> places;
    rounds::Tally tally;
    std::atomic<std::size_t> started = 0;  // policies
    std::size_t finished = 0;
  };

  State(const Scenario& scenario, const RunOptions& options,
        std::optional<std::vector<Event>> failures, TableVisitor visitor)
      : plan(scenario, options, std::move(failures), std::move(visitor)),
        records(plan),
        tally(rounds::tally_for(plan)),
        status(plan.layout.places(), kUnfinished),
        workers(plan.threads) {}

  std::vector<Place> unfinished(std::span<const Place> destinations) const {
    std::vector<Place> places;
    for (const Place place : destinations) {
      if (status[plan.layout.router_at[place]] == kUnfinished) places.push_back(place);
    }
    return places;
  }

  void run_batch(unsigned thread, std::span<const Place> batch) {
    if (!workers[thread]) workers[thread] = std::make_unique<rounds::Worker>(plan, records);
    const rounds::Tally& figures = workers[thread]->run(batch);
    const std::lock_guard lock(mutex);
    accept(figures, batch);
  }

  // Their figures count only once every policy has been run.
  void run_doomed(DoomedBatch& batch) {
    const std::size_t policies = plan.options.policies.size();
    for (std::size_t policy = batch.started++; policy < policies; policy = batch.started++) {
      rounds::Worker worker(plan, records, policy);
      const rounds::Tally& figures = worker.run(batch.places);
      const std::lock_guard lock(mutex);
      batch.tally.include(figures);
      if (++batch.finished == policies) accept(batch.tally, batch.places);
    }
  }

  void accept(const rounds::Tally& figures, std::span<const Place> batch) {
    tally.include(figures);
    for (const Place place : batch) status[plan.layout.router_at[place]] = kInTally;
  }

  // Returns the seconds that the saved figures took. Destinations and the change records are saved
  // by router number, so that they stay valid if tiles are ever cut another way.
  double load(std::string_view bytes) {
    rounds::Unpacker saved(bytes);
    const double seconds = static_cast<double>(saved.next()) / 1e6;
    const RouterId routers = plan.layout.places();
    for (std::size_t left = saved.next_length(); left > 0; --left) {
      if (std::exchange(status[saved.next_below(routers)], kInTally) == kInTally) {
        rounds::Unpacker::refuse();
      }
    }
    rounds::Tally other = rounds::tally_for(plan);
    other.load(saved, routers);
    tally.include(other);
    std::vector<Place> place_here(routers);
    for (Place& place : place_here) place = plan.layout.place_of[saved.next_below(routers)];
    if (std::is_sorted(place_here.begin(), place_here.end())) place_here.clear();
    for (rounds::ChangeRecord& record : records.all()) record.merge(saved, place_here);
    saved.expect_end();
    return seconds;
  }

  double seconds() const { return earlier_seconds + stopwatch.seconds(); }

  Stopwatch stopwatch;
  double earlier_seconds = 0;
  rounds::Plan plan;
  rounds::ChangeRecords records;
  rounds::Tally tally;
  std::string status;  // by router number
  std::vector<std::unique_ptr<rounds::Worker>> workers;
  std::mutex mutex;
};

Job::Job(std::unique_ptr<State> state) : state_(std::move(state)) {}
Job::Job(Job&& other) noexcept = default;
Job::~Job() = default;

Job Job::for_run(const Scenario& scenario, const RunOptions& options, TableVisitor visitor) {
  return Job(std::make_unique<State>(scenario, options, std::nullopt, std::move(visitor)));
}

Job Job::for_sweep(const Scenario& scenario, std::vector<Event> failures,
                   const RunOptions& options) {
  check_failures(scenario, failures);
  if (options.by_destination) throw Error("a sweep keeps no figures by destination");
  return Job(std::make_unique<State>(scenario, options, std::move(failures), TableVisitor()));
}

void Job::work(double seconds, const Share& share) {
  const Stopwatch instalment;
  const rounds::Plan& plan = state_->plan;
  const std::span<const Place> all = plan.destinations;
  const std::vector<Place> places = state_->unfinished(all.subspan(plan.doomed));
  State::DoomedBatch doomed{state_->unfinished(all.first(share.leads ? plan.doomed : 0))};
  if (!doomed.places.empty()) doomed.tally = rounds::tally_for(plan);
  Control* const control = plan.options.control;
  if (control != nullptr) {
    control->total = plan.destinations.size();
    control->done = plan.destinations.size() - places.size();
  }
  std::atomic<std::size_t> next_batch = 0;
  std::atomic<bool> failed = false;
  on_threads(plan.threads, [&](unsigned thread) {
    try {
      if (!doomed.places.empty()) state_->run_doomed(doomed);
      do {
        const std::size_t first = (share.claim ? share.claim() : next_batch++) * plan.batch_size();
        if (first >= places.size()) return;
        const std::size_t size = std::min(plan.batch_size(), places.size() - first);
        state_->run_batch(thread, std::span(places).subspan(first, size));
        // Earlier batches are finished too, or nearly so, whoever has them.
        const std::uint64_t done = all.size() - places.size() + first + size;
        if (control != nullptr) control->done = std::max(control->done.load(), done);
      } while (!failed && instalment.seconds() < seconds);
    } catch (...) {
      failed = true;
      throw;
    }
  });
}

unsigned Job::threads() const { return state_->plan.threads; }

bool Job::done() const { return state_->unfinished(state_->plan.destinations).empty(); }

std::uint64_t Job::fingerprint() const { return rounds::fingerprint_of(state_->plan); }

std::string Job::save() const {
  const std::string& status = state_->status;
  std::string bytes;
  rounds::pack(bytes, static_cast<std::uint64_t>(state_->seconds() * 1e6));
  rounds::pack(
      bytes, static_cast<std::uint64_t>(std::count(status.begin(), status.end(), State::kInTally)));
  for (RouterId router = 0; router < status.size(); ++router) {
    if (status[router] == State::kInTally) rounds::pack(bytes, router);
  }
  state_->tally.save(bytes);
  for (const RouterId router : state_->plan.layout.router_at) rounds::pack(bytes, router);
  for (rounds::ChangeRecord& record : state_->records.all()) record.save(bytes);
  return bytes;
}

void Job::resume(std::string_view saved) { state_->earlier_seconds += state_->load(saved); }

std::string Job::hand_over() {
  std::string bytes = save();
  state_->tally.clear();
  std::replace(state_->status.begin(), state_->status.end(), State::kInTally, State::kElsewhere);
  return bytes;
}

void Job::merge(std::string_view handed_over) { state_->load(handed_over); }

std::string Job::finished() const { return state_->status; }

void Job::set_finished(std::string_view finished) {
  for (std::size_t router = 0; router < state_->status.size(); ++router) {
    char& status = state_->status[router];
    if (status == State::kUnfinished && finished.at(router) != status) status = State::kElsewhere;
  }
}

RunResult Job::run_result() const {
  if (state_->plan.is_sweep() || !done()) throw Error("this job is not a finished run");
  RunResult result = rounds::assemble_run(state_->plan, state_->tally, state_->records);
  rounds::share_out_seconds(state_->plan, state_->tally, state_->seconds(), result);
  return result;
}

SweepResult Job::sweep_result() const {
  if (!state_->plan.is_sweep() || !done()) throw Error("this job is not a finished sweep");
  SweepResult result = rounds::assemble_sweep(state_->plan, state_->tally);
  result.execution.seconds = state_->seconds();
  return result;
}

}  // namespace dvbench
