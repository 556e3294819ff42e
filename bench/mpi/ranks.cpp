#include "bench/mpi/ranks.h"

#include <fmt/core.h>
#include <tbb/concurrent_queue.h>

#include <algorithm>
#include <chrono>
#include <future>
#include <utility>

#include "bench/cli/system/console.h"
#include "bench/cli/system/signals.h"
#include "bench/mpi/job_request.h"
#include "engine/stopwatch.h"
#include "generators/wording.h"

namespace dvbench::mpi {
namespace {

// By default, ranks on one machine share its cores, within those that each is bound to.
Job make_job(study::JobRequest request, const World& world) {
  if (request.options.threads == 0) {
    request.options.threads = std::min(world.core_share, study::usable_cores());
  }
  request.options.control = &cli::process_control();
  return request.make_job();
}

// The batches that rank 0 has dealt to this rank and no thread has taken yet. One for each thread
// is asked for in advance, so that none waits for an answer.
class DealtBatches {
 public:
  void reset(std::size_t threads) {
    batches_.clear();
    to_claim_ = threads;
  }

  void send_claims() {
    for (std::size_t count = to_claim_.exchange(0); count > 0; --count) send({Tag::kClaim});
  }

  void add(std::size_t batch) { batches_.push(batch); }

  std::size_t take() {
    std::size_t batch = 0;
    batches_.pop(batch);
    ++to_claim_;
    return batch;
  }

 private:
  tbb::concurrent_bounded_queue<std::size_t> batches_;
  std::atomic<std::size_t> to_claim_ = 0;
};

// Runs on a thread of its own, so that the one that may call MPI stays free to listen.
std::future<Message> attempt(std::function<void()> task) {
  return std::async(std::launch::async, [task = std::move(task)]() -> Message {
    try {
      task();
      return {Tag::kDone};
    } catch (const Interrupted&) {
      return {Tag::kInterrupted};
    } catch (const std::bad_alloc&) {
      return {Tag::kFailed, "out of memory; lower --max-memory, or run fewer ranks on a machine"};
    } catch (const std::exception& error) {
      return {Tag::kFailed, error.what()};
    }
  });
}

bool is_ready(const std::future<Message>& answer) {
  return answer.valid() && answer.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
}

// One message, however many ranks failed; and an error before the interruptions that it caused.
void raise_faults(std::vector<Message>& answers) {
  std::sort(answers.begin(), answers.end(),
            [](const Message& a, const Message& b) { return a.rank < b.rank; });
  for (const auto& [tag, bytes, rank] : answers) {
    if (tag == Tag::kFailed)
      throw Error(rank == 0 ? bytes : fmt::format("rank {}: {}", rank, bytes));
  }
  for (const Message& answer : answers) {
    if (answer.tag == Tag::kInterrupted) throw Interrupted();
  }
}

}  // namespace

RankExecutor::~RankExecutor() { tell_all({Tag::kQuit}); }

void RankExecutor::tell_all(Message message) const {
  for (message.rank = 1; message.rank < world_.size; ++message.rank) send(message);
}

// Returns every rank's answer. As soon as one fails or is interrupted, all are stopped.
std::vector<Message> RankExecutor::do_together(Message order,
                                               const std::function<void()>& own_part) {
  const Stopwatch stopwatch;
  tell_all(std::move(order));
  std::future<Message> own = attempt(own_part);
  std::atomic<bool>& stop = cli::process_control().stop;
  std::vector<Message> answers;
  for (bool told_to_stop = false; answers.size() < ranks();) {
    std::optional<Message> answer = is_ready(own) ? own.get() : receive();
    if (answer && answer->tag == Tag::kClaim) {
      send({Tag::kBatch, std::to_string(next_batch_++), answer->rank});
    } else if (answer) {
      if (answer->tag != Tag::kDone) stop = true;
      study::RankLoad& load = loads_.at(static_cast<std::size_t>(answer->rank));
      load.seconds += stopwatch.seconds();
      load.bytes += answer->bytes.size();
      answers.push_back(std::move(*answer));
    }
    if (stop && !std::exchange(told_to_stop, true)) tell_all({Tag::kStop});
  }
  return answers;
}

Job RankExecutor::start(const study::JobRequest& request) {
  if (loads_.empty() && world_.confined_ranks != 0 && request.options.threads != 1) {
    cli::print_note(fmt::format(
        "{} of the {} {} bound to fewer cores than a rank's share of its machine; to use them all, "
        "start mpirun with --bind-to none",
        world_.confined_ranks, counted(ranks(), "rank"),
        world_.confined_ranks == 1 ? "is" : "are"));
  }
  loads_.assign(ranks(), {});
  std::optional<Job> job;
  std::vector<Message> answers = do_together({Tag::kStart, pack_request(request)},
                                             [&] { job.emplace(make_job(request, world_)); });
  raise_faults(answers);
  return std::move(job).value();
}

void RankExecutor::work(Job& job, double seconds) {
  next_batch_ = 0;
  std::vector<Message> answers =
      do_together({Tag::kWork, fmt::format("{}\n{}", seconds, job.finished())}, [&] {
        job.work(seconds, {true, [this] { return next_batch_++; }});
      });
  for (const Message& answer : answers) {
    if (answer.rank != 0 && answer.tag != Tag::kFailed) job.merge(answer.bytes);
  }
  raise_faults(answers);
}

void serve(const World& world) {
  cli::catch_signals();
  const cli::GracefulStop until_dismissed;
  std::optional<ReceivedRequest> request;
  std::optional<Job> job;
  DealtBatches dealt;
  std::future<Message> task;
  Message order;
  const auto start = [&] {
    job.reset();
    request.emplace(unpack_request(order.bytes));
    job.emplace(make_job({request->scenario, request->failures, request->options}, world));
  };
  const auto work = [&] {
    job->set_finished(std::string_view(order.bytes).substr(order.bytes.find('\n') + 1));
    job->work(std::stod(order.bytes), {false, [&] { return dealt.take(); }});
  };
  for (;;) {
    if (is_ready(task)) {
      Message answer = task.get();
      if (order.tag == Tag::kWork && answer.tag != Tag::kFailed) answer.bytes = job->hand_over();
      send(answer);
    }
    if (task.valid()) dealt.send_claims();
    std::optional<Message> message = receive();
    if (!message) continue;
    if (message->tag == Tag::kQuit) return;
    if (message->tag == Tag::kStop) {
      cli::process_control().stop = true;
      continue;
    }
    if (message->tag == Tag::kBatch) {
      dealt.add(std::stoul(message->bytes));
      continue;
    }
    order = std::move(*message);
    dealt.reset(order.tag == Tag::kWork ? job->threads() : 0);
    task = order.tag == Tag::kStart ? attempt(start) : attempt(work);
  }
}

}  // namespace dvbench::mpi
