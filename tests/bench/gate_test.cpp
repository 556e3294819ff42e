#include "bench/study/analysis/gate.h"

#include <gmock/gmock.h>

#include "bench/study/analysis/statistics.h"
#include "engine/random.h"

namespace dvbench::study {
namespace {

std::vector<double> noisy_timings(Random& random, double typical, double noise) {
  std::vector<double> seconds(11);
  for (double& one : seconds) one = typical * (1 + noise * (2 * random.fraction() - 1));
  return seconds;
}

TEST(Gate, FailsOnlyOnASlowdownThatIsLargeAndSignificant) {
  Random random(1, Stream::kLinks);
  const std::vector<double> base = noisy_timings(random, 1, 0.01);
  EXPECT_TRUE(compare_timings(base, noisy_timings(random, 1.2, 0.05)).failed);
  EXPECT_FALSE(compare_timings(base, noisy_timings(random, 1.06, 0.01)).failed);
  EXPECT_FALSE(compare_timings(base, noisy_timings(random, 0.5, 0.01)).failed);
  EXPECT_FALSE(compare_timings(base, {0.8, 0.8, 0.9, 0.9, 1.2, 1.2, 1.2, 1.3, 1.3}).failed);
  EXPECT_FALSE(compare_timings(std::vector(9, 1.0), std::vector(9, 1.0)).failed);
}

TEST(Gate, DoesNotFailOnNoise) {
  Random random(2, Stream::kLinks);
  for (int trial = 0; trial < 200; ++trial) {
    const std::vector<double> base = noisy_timings(random, 1, 0.08);
    EXPECT_FALSE(compare_timings(base, noisy_timings(random, 1, 0.08)).failed);
  }
}

TEST(Gate, ComparesWorkOnlyForTheSameKernelAndWidth) {
  const auto fails = [](const char* now) {
    Check check;
    compare_results(
        Json::parse(R"({"execution": {"relaxations": 100, "kernel": "bits", "tile_width": 512}})"),
        Json{{"execution", Json::parse(now)}}, 0.05, check);
    return check.failed();
  };
  EXPECT_TRUE(fails(R"({"relaxations": 106, "kernel": "bits", "tile_width": 512})"));
  EXPECT_FALSE(fails(R"({"relaxations": 104, "kernel": "bits", "tile_width": 512})"));
  EXPECT_FALSE(fails(R"({"relaxations": 900, "kernel": "lanes", "tile_width": 512})"));
  EXPECT_FALSE(fails(R"({"relaxations": 900, "kernel": "bits", "tile_width": 128})"));
}

TEST(Gate, ForgivesMoreWorkOnlyAfterAFailureThatTheFirstReleaseRan) {
  const auto fails = [](const char* phases) {
    Json baseline{{"runs", {{{"phases", Json::parse(phases)}}}}};
    Json now = baseline;
    baseline["execution"]["relaxations"] = 100;
    now["execution"]["relaxations"] = 120;
    Check check;
    compare_results(baseline, now, 0.05, check);
    return check.failed();
  };
  EXPECT_FALSE(fails(R"([{"rounds": 2}, {"rounds": 3}])"));
  EXPECT_TRUE(fails(R"([{"rounds": 2}])"));
  EXPECT_TRUE(fails(R"([{"rounds": 2, "outage": 0}, {"rounds": 3, "outage": 1}])"));
}

// U is 21 of 25, so z is (21 - 12.5 - 0.5) / sqrt(25 × 11 / 12), which is 1.671.
TEST(Statistics, MannWhitneyMatchesAWorkedExample) {
  EXPECT_NEAR(chance_of_ranking_above({3.5, 4.5, 4.7, 6, 7}, {1, 2, 3, 4, 5}), 0.0473, 0.0001);
}

TEST(Statistics, FitsAPowerAndTakesPercentilesByRank) {
  EXPECT_NEAR(growth_exponent({10, 100, 1000}, {3e2, 3e4, 3e6}).value(), 2, 1e-9);
  EXPECT_EQ(growth_exponent({10, 10}, {1, 2}), std::nullopt);
  EXPECT_EQ(percentile({4, 1, 3, 2}, 0.5), 2);
  EXPECT_EQ(percentile({4, 1, 3, 2}, 0.95), 4);
  EXPECT_EQ(median({4, 1, 3, 2}), 2.5);
}

}  // namespace
}  // namespace dvbench::study
