#include "bench/study.h"

#include <gmock/gmock.h>

#include <future>
#include <sstream>

namespace dvbench::study {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;

Spec spec_of(const char* json) { return spec_from_json(Json::parse(json)); }

Json figures_of(const Result& result) {
  Json runs = output::result_json(result).at("runs");
  for (Json& run : runs) run.erase("seconds");
  return runs;
}

TEST(Spec, GoesToJsonAndToACommandAndBack) {
  for (const char* const text : {
           R"({"kind":"compare","nodes":9,"topo":"random","degree":2.5,"seed":18446744073709551615,
               "costs":[1,9],"event":["fail-link 0 1","fail-router 2"],"policy":["none"],
               "infinity":16,"ties":"keep","narrow_tiles":true,"path":["0","1","2","3"]})",
           R"({"kind":"run","input":"a b","model":"rip","period":1.5,"spacing":1e-06,"loss":0.05})",
           R"({"kind":"scale","nodes":[9,16],"topo":["ring","grid"],"isa":"portable"})"}) {
    const Spec spec = spec_of(text);
    EXPECT_EQ(spec_json(spec), Json::parse(text));
    EXPECT_EQ(spec_json(spec_from_command(command_of(spec))), Json::parse(text));
  }
}

TEST(Spec, KeepsTheOrderOfEventsAndTheirFiles) {
  Spec spec;
  spec.events.phases = {{"fail-router 1"}, {"more.txt", true}, {"fail-router 2"}};
  EXPECT_THAT(command_of(spec_from_json(spec_json(spec))),
              ElementsAre("run", "--event", "fail-router 1", "--events", "more.txt", "--event",
                          "fail-router 2"));
}

TEST(Spec, FilledInByHandIsHeldToTheRulesForText) {
  const auto refuses = [](const Spec& spec, const char* phrase) {
    EXPECT_THAT([&] { run(spec); }, ThrowsMessage<Error>(HasSubstr(phrase)));
  };
  refuses({.network = {.nodes = 0}}, "‹nodes›: expected a whole number from 1");
  refuses({.network = {.nodes = 4}, .events = {.sample = 1}}, "‹sample›; it belongs to sweep");
  refuses({.network = {.nodes = 4}, .rip = {.loss = 0.1}}, "add ‹model=rip›");
  refuses({.network = {.nodes = 4}, .policies = {Policy::kNone, Policy::kNone}}, "twice");
  EXPECT_THAT([] { spec_of(R"({"kind":"run","infinty":9})"); },
              ThrowsMessage<Error>(HasSubstr("did you mean ‹infinity›")));
}

// The writer streams each series in pieces, where result_json holds it whole.
TEST(Study, WritesALongSeriesAsItIs) {
  const Result result = run(spec_of(R"({"kind":"run","nodes":3,"topo":"line","policy":["none"],
                                        "infinity":50000,"event":["fail-router 0","fail-router 0"]})"));
  std::ostringstream written;
  output::write_json(written, result, {});
  const Json whole = output::result_json(result);
  const Json& phases = whole["runs"][0]["phases"];
  EXPECT_GT(phases[1]["series"]["entries"].size(), 49'000U);
  EXPECT_TRUE(phases[2]["series"]["entries"].empty());
  EXPECT_TRUE(Json::parse(written.str()) == whole);
}

TEST(Study, ItsResultHasTheSpecThatRepeatsIt) {
  std::vector<std::string> notes;
  const Result first = run(spec_of(R"({"kind":"compare","nodes":20,"max_memory":"1G"})"),
                           {.on_note = [&](std::string_view note) { notes.emplace_back(note); }});
  EXPECT_THAT(notes, ElementsAre(HasSubstr("no events were given")));
  EXPECT_EQ(first.spec.events.phases.size(), 3U);
  EXPECT_FALSE(first.spec.resources.max_memory);
  EXPECT_EQ(figures_of(run(first.spec)), figures_of(first));
}

TEST(Study, TakesANetworkInMemoryAndJudgesIt) {
  const std::vector<Link> links{{0, 1}, {1, 2}, {1, 3}, {2, 3}};
  Spec spec = spec_of(R"({"kind":"compare","event":"fail-link 0 1","max_rounds":17})");
  spec.network.in_memory = std::make_shared<Topology>(Topology{{4, links}, RouterNames(4)});
  const Result result = run(spec);
  const Verdict verdict = judge(result);
  EXPECT_FALSE(verdict.passed());
  ASSERT_EQ(verdict.given_up.size(), 1U);
  EXPECT_EQ(verdict.given_up[0].policy, Policy::kSplitHorizon);
  EXPECT_EQ(verdict.phases.at(1).policies.at(0).duration, 15);
  EXPECT_THAT(verdict.phases.at(1).policies.at(0).to_infinity.toward, ElementsAre(0));
  for (const output::Format* format : output::kResultFormats) {
    std::ostringstream out;
    format->write(out, result, {});
    EXPECT_THAT(out.str(), HasSubstr("fail-link 0 1")) << format->name;
  }
}

TEST(Study, RunsOnSeveralThreadsAtOnce) {
  const auto figures_for = [](std::uint64_t seed) {
    return figures_of(run({.kind = Kind::kCompare,
                           .network = {.nodes = 30, .topo = "random"},
                           .seed = seed,
                           .model = seed % 2 == 0 ? Model::kRip : Model::kRounds}));
  };
  std::vector<std::future<Json>> together;
  together.reserve(6);
  for (std::uint64_t seed = 0; seed < 6; ++seed) {
    together.push_back(std::async(std::launch::async, figures_for, seed));
  }
  for (std::uint64_t seed = 0; seed < 6; ++seed) EXPECT_EQ(together[seed].get(), figures_for(seed));
}

}  // namespace
}  // namespace dvbench::study
