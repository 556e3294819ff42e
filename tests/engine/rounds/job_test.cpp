#include "engine/rounds/job.h"

#include "engine/rounds/kernels/bits/bit_tile.h"
#include "engine/rounds/observers/change_record.h"
#include "engine/rounds/verify.h"
#include "generators/families.h"
#include "tests/engine/rounds/random_problem.h"

namespace dvbench {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

// Three tiles of bits, the last part full.
Scenario disturbed_grid() {
  return Scenario(generate({"grid", 1100}).network, {Phase{{{EventKind::kFailLink, 40, 41}}},
                                                     Phase{{{EventKind::kFailRouter, 500}}}});
}

RunOptions two_policies() {
  return {.policies = {Policy::kNone, Policy::kSplitHorizon}, .infinity = 70, .threads = 1};
}

void expect_same_figures(const RunResult& result, const RunResult& expected) {
  ASSERT_EQ(result.runs.size(), expected.runs.size());
  for (std::size_t policy = 0; policy < result.runs.size(); ++policy) {
    EXPECT_EQ(result.runs[policy].phases, expected.runs[policy].phases);
  }
}

TEST(BitKernel, HandsTheLanesWhatTheyWouldHaveComputed) {
  const Scenario scenario = disturbed_grid();
  RunOptions options = two_policies();
  options.kernel = Kernel::kLanes;
  const RunResult on_lanes = run(scenario, options);
  EXPECT_EQ(on_lanes.execution.kernel, Kernel::kLanes);
  options.kernel = Kernel::kAuto;
  options.threads = 3;
  for (const bool narrow : {false, true}) {
    options.narrow_tiles = narrow;
    const RunResult on_bits = run(scenario, options);
    EXPECT_EQ(on_bits.execution.kernel, Kernel::kBits);
    expect_same_figures(on_bits, on_lanes);
  }
}

TEST(BitKernel, GivesTheSameFiguresAndWorkOnEveryInstructionSet) {
  const Scenario scenario(generate({"scale-free", 700, 3}).network);
  const RunResult on_lanes = run(scenario, {.kernel = Kernel::kLanes});
  const std::uint64_t work = run(scenario).execution.relaxations;
  for (const Isa isa : supported_isas()) {
    const RunResult result = run(scenario, {.isa = isa});
    EXPECT_EQ(result.execution.isa, isa);
    EXPECT_EQ(result.execution.relaxations, work);
    expect_same_figures(result, on_lanes);
  }
}

TEST(BitKernel, NeedsNoVectorPopcount) {
  const Scenario scenario(generate({"grid", 500}).network);
  const rounds::Layout layout{LiveNetwork(scenario)};
  rounds::BitTile tile(
      layout, {.infinity = 99, .isa = supported_isas().front(), .vector_popcount = false}, false);
  tile.start(layout.place_of);
  std::uint64_t entries = 0;
  while (tile.busy()) entries += tile.step().link_changes;
  const PhaseResult expected = run(scenario, {.kernel = Kernel::kLanes}).runs[0].phases[0];
  EXPECT_EQ(entries, expected.entries);
  EXPECT_EQ(tile.finish().hop_sum, expected.hop_sum);
}

// Parts of many sizes, over several windows of the layout.
TEST(Tiles, LookOnlyAtTheirOwnPartsAndMissNothing) {
  std::vector<Link> links;
  RouterId routers = 0;
  for (const RouterId size : {1100U, 1U, 3U, 900U, 40U, 1U, 1200U, 7U}) {
    for (const Link& link : generate({"tree", size}).network.links())
      links.push_back({routers + link.a, routers + link.b});
    routers += size;
  }
  const Scenario scenario(Network(routers, links),
                          {Phase{{{EventKind::kFailRouter, routers - 1}}}});
  RunOptions options{.threads = 1};
  const RunResult on_bits = run(scenario, options);
  EXPECT_EQ(on_bits.runs[0].phases[0].reachable,
            1100U * 1099 + 6 + 900 * 899 + 40 * 39 + 1200 * 1199 + 42);
  options.kernel = Kernel::kLanes;
  expect_same_figures(run(scenario, options), on_bits);
  options.destinations = Random(1, Stream::kDestinations).sample(routers, 200);
  EXPECT_EQ(verify(scenario, options, run(scenario, options)).fault, std::nullopt);
}

TEST(Job, ResumedAfterEveryBatchEqualsAnUnbrokenRun) {
  const Scenario scenario = disturbed_grid();
  const RunResult unbroken = run(scenario, two_policies());
  std::string saved;
  for (int instalments = 1;; ++instalments) {
    Job job = Job::for_run(scenario, two_policies());
    if (!saved.empty()) job.resume(saved);
    job.work(0);
    saved = job.save();
    if (!job.done()) continue;
    EXPECT_EQ(instalments, 3);
    expect_same_figures(job.run_result(), unbroken);
    EXPECT_EQ(job.run_result().execution.relaxations, unbroken.execution.relaxations);
    break;
  }
}

TEST(Job, ResumesUnderAnotherKernel) {
  const Scenario scenario = disturbed_grid();
  RunOptions on_lanes = two_policies();
  on_lanes.kernel = Kernel::kLanes;
  Job first = Job::for_run(scenario, on_lanes);
  first.work(0);
  Job second = Job::for_run(scenario, two_policies());
  EXPECT_EQ(second.fingerprint(), first.fingerprint());
  second.resume(first.save());
  second.work();
  expect_same_figures(second.run_result(), run(scenario, on_lanes));
}

TEST(Job, SharesAddUpToTheWhole) {
  const Scenario scenario = disturbed_grid();
  Job leader = Job::for_run(scenario, two_policies());
  Job other = Job::for_run(scenario, two_policies());
  while (!leader.done()) {
    other.set_finished(leader.finished());
    const auto claim = [next = std::make_shared<std::size_t>()] { return (*next)++; };
    other.work(0, {false, claim});
    leader.work(0, {true, claim});
    leader.merge(other.hand_over());
  }
  expect_same_figures(leader.run_result(), run(scenario, two_policies()));
}

TEST(Job, RefusesProgressThatIsCutShortOrCountedTwiceAndIsNoneTheWorse) {
  const Scenario scenario(generate({"ring", 9}).network, {Phase{{{EventKind::kFailRouter, 2}}}});
  Job whole = Job::for_run(scenario, {});
  whole.work();
  const RunResult expected = whole.run_result();
  const std::string saved = whole.save();
  for (std::size_t size = 0; size < saved.size(); ++size) {
    Job job = Job::for_run(scenario, {});
    EXPECT_THROW(job.resume(saved.substr(0, size)), Error);
    EXPECT_THROW(job.merge(saved.substr(0, size)), Error);
    job.work();
    expect_same_figures(job.run_result(), expected);
  }
  EXPECT_THROW(whole.merge(saved), Error);
  expect_same_figures(whole.run_result(), expected);
}

TEST(Job, RefusesAnotherJobsSave) {
  const Scenario ring(generate({"ring", 9}).network);
  Job on_grid = Job::for_run(Scenario(generate({"grid", 9}).network), {});
  on_grid.work();
  Job on_ring = Job::for_run(ring, {});
  EXPECT_THAT([&] { on_ring.resume(on_grid.save()); },
              ThrowsMessage<Error>(HasSubstr("other settings")));
  on_ring.work();
  expect_same_figures(on_ring.run_result(), run(ring));
}

TEST(Job, OutlivesItsScenario) {
  Job job = Job::for_run(disturbed_grid(), two_policies());
  job.work();
  expect_same_figures(job.run_result(), run(disturbed_grid(), two_policies()));
}

TEST(Job, FingerprintFollowsWhatDecidesTheFigures) {
  const Scenario ring(generate({"ring", 9}).network);
  const Scenario line(generate({"line", 9}).network);
  std::set<std::uint64_t> fingerprints{Job::for_run(line, {.infinity = 16}).fingerprint()};
  const std::vector<RunOptions> variants{{},
                                         {.policies = {Policy::kNone}},
                                         {.infinity = 17},
                                         {.ties = Ties::kKeep},
                                         {.timeout_rounds = 2},
                                         {.max_rounds = 9},
                                         {.destinations = {1}}};
  for (const RunOptions& options : variants)
    fingerprints.insert(Job::for_run(ring, options).fingerprint());
  EXPECT_EQ(fingerprints.size(), variants.size() + 1);
}

TEST(Job, StopsWhenAsked) {
  Control control;
  const Scenario scenario = disturbed_grid();
  Job job = Job::for_run(scenario, {.control = &control});
  control.stop = true;
  EXPECT_THROW(job.work(), Interrupted);
  EXPECT_FALSE(job.done());
}

TEST(Memory, GivesUpColumnsThenThreadsThenWidthThenRefuses) {
  const Scenario scenario = disturbed_grid();
  RunOptions options = two_policies();
  options.threads = 2;
  const RunResult ample = run(scenario, options);
  EXPECT_EQ(ample.execution.threads, 2U);

  // Each run is allowed just less than the last one took.
  std::vector<std::pair<unsigned, unsigned>> threads_and_width;
  for (Execution last = ample.execution; last.tile_width == 512;) {
    options.max_memory = last.estimated_memory - 1;
    const RunResult result = run(scenario, options);
    last = result.execution;
    ASSERT_LE(last.estimated_memory, *options.max_memory);
    expect_same_figures(result, ample);
    threads_and_width.emplace_back(last.threads, last.tile_width);
  }
  EXPECT_THAT(threads_and_width.front(), testing::Pair(2, 512));
  EXPECT_THAT(threads_and_width, testing::Contains(testing::Pair(1, 512)));
  EXPECT_EQ(threads_and_width.back().second, 128U);

  options.max_memory = 100'000;
  EXPECT_THAT([&] { run(scenario, options); },
              ThrowsMessage<Error>(HasSubstr("100 kB is allowed")));
}

TEST(Memory, BoundsAClimbThatEndsAtARealRoute) {
  const Scenario scenario(Network(3, std::vector<Link>{{0, 1}, {1, 2}, {0, 2, 50'000}}),
                          {Phase{{{EventKind::kSetCost, 0, 1, 60'000}}}});
  RunOptions options{.policies = {Policy::kNone}, .max_memory = 2'000'000};
  EXPECT_THAT([&] { run(scenario, options); }, ThrowsMessage<Error>(HasSubstr("has lasted")));
  options.max_memory = 20'000'000;
  EXPECT_GT(run(scenario, options).runs[0].phases[1].rounds, 49'000U);
}

TEST(ChangeRecord, CoversUpTo2To32RouterRounds) {
  const rounds::ChangeRecord record(1U << 20);
  EXPECT_TRUE(record.covers(1U << 12));
  EXPECT_FALSE(record.covers((1U << 12) + 1));
}

TEST(ChangeRecord, MergesARecordOfAnotherLayout) {
  rounds::ChangeRecord theirs(3);
  theirs.mark(2, std::array{rounds::BlockSet{0, 0b011}});
  std::string bytes;
  theirs.save(bytes);
  rounds::ChangeRecord ours(3);
  rounds::Unpacker saved(bytes);
  ours.merge(saved, std::array<rounds::Place, 3>{2, 0, 1});
  EXPECT_THAT(ours.messages(2, {1, 10, 100}, Isa::kPortable), testing::ElementsAre(0, 101));
}

}  // namespace
}  // namespace dvbench
