// The known values are textbook ones, or those of SciPy 1.10.

#include "bench/study/analysis/inference.h"

#include <gmock/gmock.h>

namespace dvbench::study {
namespace {

using testing::DoubleEq;
using testing::ElementsAre;

TEST(MeanEstimate, HasStudentsInterval) {
  // The extra hours of sleep in Student's paper of 1908.
  const MeanEstimate sleep = estimate_mean({1.2, 2.4, 1.3, 1.3, 0, 1.0, 1.8, 0.8, 4.6, 1.4});
  EXPECT_NEAR(sleep.mean, 1.58, 1e-12);
  EXPECT_NEAR(sleep.mean + sleep.margin.value(), 2.45988576, 1e-7);
  EXPECT_NEAR(estimate_mean({1, 3}).margin.value(), 12.7062047, 1e-6);
}

TEST(MeanEstimate, OfEqualValuesIsExactAndOfOneHasNoInterval) {
  EXPECT_EQ(estimate_mean({0.1, 0.1, 0.1}).mean, 0.1);
  EXPECT_EQ(estimate_mean({0.1, 0.1, 0.1}).margin, 0.0);
  EXPECT_FALSE(estimate_mean({7}).margin);
}

TEST(SignedRanks, AreExactForFewPairs) {
  // Darwin's pairs of maize plants.
  const SignedRankTest maize =
      signed_rank_test({6, 8, 14, 16, 23, 24, 28, 29, 41, -48, 49, 56, 60, -67, 75});
  EXPECT_EQ(maize.p, 0.041259765625);
  EXPECT_EQ(maize.rank_shift, 96 - 24);
  // Of the 1,024 ways to give these their signs, 48 are as lopsided.
  EXPECT_EQ(signed_rank_test({0, 1, 1, -1, 2, 2, 2, -2, 3, 3, 5, 0}).p, 48.0 / 1024);
  EXPECT_EQ(signed_rank_test({-1, -1, -1}).p, 0.25);
  EXPECT_EQ(signed_rank_test({0, 0}).p, 1);
}

TEST(SignedRanks, AreNormalForManyPairs) {
  std::vector<double> differences(80);
  for (unsigned pair = 0; pair < 80; ++pair) differences[pair] = pair * 7 % 11 - 4.0;
  EXPECT_NEAR(signed_rank_test(differences).p, 0.01219151004275, 1e-12);
}

TEST(Holm, StepsDownAndNeverFalls) {
  EXPECT_THAT(holm_adjusted({0.01, 0.04, 0.03, 0.005}),
              ElementsAre(DoubleEq(0.03), DoubleEq(0.06), DoubleEq(0.06), DoubleEq(0.02)));
  EXPECT_THAT(holm_adjusted({0.6, 0.7}), ElementsAre(1, 1));
}

TEST(Holm, NeedsMorePairsForMoreTests) {
  EXPECT_EQ(fewest_pairs(1), 6U);
  EXPECT_EQ(fewest_pairs(3), 7U);
  EXPECT_EQ(fewest_pairs(10), 9U);
}

}  // namespace
}  // namespace dvbench::study
