// Carries out an ensemble's runs, several at once where they are small. Each has a Control of its
// own. The caller's thread only supervises, so the context's functions are called on no other.

#include <algorithm>
#include <chrono>
#include <future>
#include <mutex>
#include <utility>

#include "bench/study/ensemble/digest.h"
#include "bench/study/ensemble/plan.h"
#include "bench/study/ensemble/saved_runs.h"
#include "bench/study/models/models.h"
#include "engine/stopwatch.h"

namespace dvbench::study {
namespace {

// The unfinished runs of one shape, which any number of threads take in turn.
class RunQueue {
 public:
  // Run `number` has the seed at that place, modulo their count.
  RunQueue(NetworkShape shape, const std::vector<std::uint64_t>& seeds,
           std::vector<std::size_t> numbers)
      : shape_(std::move(shape)), seeds_(seeds), numbers_(std::move(numbers)) {}

  // After a failure, the other threads finish the runs that they have and take no more.
  void work(const Context& context) {
    Spec spec = shape_.spec;
    for (std::size_t index = next_++; index < numbers_.size(); index = next_++) {
      throw_if_stopped(context.control);
      spec.seed = seeds_[numbers_[index] % seeds_.size()];
      try {
        RunDigest run = digest_of(run_once(spec, context), numbers_[index], shape_.family);
        const std::lock_guard lock(mutex_);
        finished_.push_back(std::move(run));
        context.control->done = 0;
      } catch (const Error& error) {
        next_ = numbers_.size();
        throw Error(run_name(shape_.family, shape_.routers, *spec.seed) + ": " + error.what());
      }
    }
  }

  std::vector<RunDigest> take_finished() {
    const std::lock_guard lock(mutex_);
    return std::exchange(finished_, {});
  }

 private:
  const NetworkShape shape_;
  const std::vector<std::uint64_t>& seeds_;
  const std::vector<std::size_t> numbers_;
  std::atomic<std::size_t> next_ = 0;
  std::mutex mutex_;
  std::vector<RunDigest> finished_;
};

// A thread that works on a queue until that is empty, or this is destroyed.
class QueueWorker {
 public:
  QueueWorker() = default;
  QueueWorker(const QueueWorker&) = delete;
  QueueWorker& operator=(const QueueWorker&) = delete;
  ~QueueWorker() { stop(); }

  void start(RunQueue& queue, bool owns_process) {
    work_ = std::async(std::launch::async, [this, &queue, owns_process] {
      queue.work({.control = &control_, .owns_process = owns_process, .one_of_many = true});
    });
  }

  void stop() { control_.stop = true; }
  bool ends_soon() const {
    return work_.wait_for(std::chrono::milliseconds(20)) == std::future_status::ready;
  }
  void rethrow_failure() { work_.get(); }

  double share_of_run_done() const {
    const auto total = static_cast<double>(control_.total);
    return total == 0 ? 0 : std::min(1.0, static_cast<double>(control_.done) / total);
  }

 private:
  Control control_;
  std::future<void> work_;  // last, so that it is waited for while the control exists
};

// For the progress bar: a run's work grows with its routes.
double weight_of(RouterId routers) { return static_cast<double>(routers) * routers; }

class EnsembleSchedule {
 public:
  EnsembleSchedule(const Spec& spec, const Context& context)
      : context_(context),
        plan_(plan_ensemble(spec, context)),
        ensemble_(*plan_.result.ensemble),
        saved_(spec, plan_.result, context),
        interval_(spec.resources.checkpoint_every.value_or(Checkpoint::kUsualInterval)),
        next_report_(interval_),
        is_finished_(ensemble_.planned_runs) {
    for (const NetworkShape& shape : plan_.shapes) {
      all_weight_ += weight_of(shape.routers) * static_cast<double>(ensemble_.seeds.size());
    }
    take(saved_.take_runs());
    reported_runs_ = ensemble_.runs.size();
    plan_.result.performance.resumed = reported_runs_ != 0;
  }

  Result run() && {
    try {
      run_shapes();
    } catch (const Interrupted&) {
      // Only now, so that it does not run into the progress bar.
      if (!ensemble_.runs.empty()) saved_.note_interruption(context_);
      throw;
    }
    return std::move(plan_.result);
  }

 private:
  void run_shapes() {
    const Activity activity(context_, "simulating");
    if (context_.control != nullptr) context_.control->done = 0;
    try {
      for (std::size_t shape = 0; shape < plan_.shapes.size(); ++shape) run_shape(shape);
    } catch (const std::exception&) {
      report_so_far();
      throw;
    }
    update_and_save();
  }

  // A run that is refused its share of the memory is tried again among fewer, and at last alone.
  // Only then does an error stand.
  void run_shape(std::size_t shape) {
    // The round model needs about so many routers to keep a thread busy. RIP's tables are not cut.
    constexpr RouterId kRoutersAThread = 2048;
    const RunOptions& all = plan_.result.round_options;
    const unsigned busy =
        plan_.result.model == Model::kRip ? 1 : 1 + plan_.shapes[shape].routers / kRoutersAThread;
    const std::uint64_t memory = all.max_memory.value();
    const auto most = static_cast<unsigned>(
        std::min<std::size_t>(std::max(all.threads / busy, 1U), unfinished_runs(shape).size()));
    for (unsigned at_once = most; at_once > 0; at_once /= 2) {
      const std::uint64_t held = plan_.row_bytes + (context_.owns_process ? resident_memory() : 0);
      try {
        return run_at_once(shape, at_once, (memory - std::min(memory, held)) / at_once, false);
      } catch (const Error&) {
        throw_if_stopped(context_.control);
      }
    }
    if (most != 0) run_at_once(shape, 1, memory, context_.owns_process);
  }

  std::vector<std::size_t> unfinished_runs(std::size_t shape) const {
    std::vector<std::size_t> numbers;
    const std::size_t seeds = ensemble_.seeds.size();
    for (std::size_t number = shape * seeds; number < (shape + 1) * seeds; ++number) {
      if (!is_finished_[number]) numbers.push_back(number);
    }
    return numbers;
  }

  void run_at_once(std::size_t index, unsigned runs, std::uint64_t memory_each, bool owns_process) {
    NetworkShape shape = plan_.shapes[index];
    shape.spec.resources.threads = plan_.result.round_options.threads / runs;
    shape.spec.resources.max_memory = memory_each;
    RunQueue queue(shape, ensemble_.seeds, unfinished_runs(index));
    std::vector<QueueWorker> workers(runs);
    for (QueueWorker& worker : workers) worker.start(queue, owns_process);
    for (const QueueWorker& worker : workers) {
      while (!worker.ends_soon()) {
        take(queue.take_finished());
        pass_on_control(workers, weight_of(shape.routers));
        if (stopwatch_.seconds() >= next_report_) report_so_far();
      }
    }
    take(queue.take_finished());
    for (QueueWorker& worker : workers) worker.rethrow_failure();
    if (!ensemble_.finished()) throw_if_stopped(context_.control);
  }

  void take(std::vector<RunDigest> runs) {
    for (RunDigest& run : runs) {
      is_finished_.at(run.number) = true;
      // The input file may have had another name when a checkpoint was saved.
      run.family = plan_.shapes[run.number / ensemble_.seeds.size()].family;
      finished_weight_ += weight_of(run.routers);
      ensemble_.runs.push_back(std::move(run));
    }
  }

  // The request to stop goes down to the workers, and their progress comes up.
  void pass_on_control(std::vector<QueueWorker>& workers, double weight) const {
    constexpr std::uint64_t kSteps = 1'000'000;
    Control* const control = context_.control;
    if (control == nullptr) return;
    double done = finished_weight_;
    for (QueueWorker& worker : workers) {
      if (control->stop) worker.stop();
      done += weight * worker.share_of_run_done();
    }
    control->total = kSteps;
    control->done =
        std::max(control->done.load(), static_cast<std::uint64_t>(done / all_weight_ * kSteps));
  }

  // However many rows there are to write, that takes only a small part of the time.
  void report_so_far() {
    constexpr double kWorkPerWriting = 10;
    if (ensemble_.runs.empty()) return;
    if (has_reported_ && reported_runs_ == ensemble_.runs.size()) return;
    const Stopwatch writing;
    update_and_save();
    if (context_.on_partial_result) context_.on_partial_result(plan_.result);
    has_reported_ = true;
    next_report_ = stopwatch_.seconds() + std::max(interval_, kWorkPerWriting * writing.seconds());
  }

  void update_and_save() {
    Result& result = plan_.result;
    Performance& performance = result.performance;
    std::ranges::sort(ensemble_.runs, {}, &RunDigest::number);
    performance.seconds = saved_.earlier_seconds() + stopwatch_.seconds();
    performance.timings = {{performance.seconds, processor_seconds() - processor_before_}};
    performance.threads = result.round_options.threads;
    performance.isa = choose_isa(result.round_options.isa);
    performance.peak_memory = peak_memory();
    performance.relaxations = 0;
    result.verification.reset();
    for (const RunDigest& run : ensemble_.runs) {
      performance.relaxations += run.relaxations;
      if (run.verification) include_verification(run);
    }
    if (reported_runs_ != ensemble_.runs.size()) saved_.save(ensemble_.runs, performance.seconds);
    reported_runs_ = ensemble_.runs.size();
  }

  void include_verification(const RunDigest& run) {
    std::optional<Verification>& all = plan_.result.verification;
    if (!all) all.emplace();
    all->routes += run.verification->routes;
    if (all->fault || !run.verification->fault) return;
    all->fault = run_name(run.family, run.routers, run.seed) + ": " + *run.verification->fault;
  }

  const Context& context_;
  const Stopwatch stopwatch_;
  const double processor_before_ = processor_seconds();
  EnsemblePlan plan_;
  Ensemble& ensemble_;  // the result's
  SavedRuns saved_;

  const double interval_;  // seconds between reports
  double next_report_;
  bool has_reported_ = false;
  std::size_t reported_runs_ = 0;

  std::vector<bool> is_finished_;  // by the run's number
  double finished_weight_ = 0;
  double all_weight_ = 0;
};

}  // namespace

Result run_ensemble(const Spec& spec, const Context& context) {
  return EnsembleSchedule(spec, context).run();
}

}  // namespace dvbench::study
