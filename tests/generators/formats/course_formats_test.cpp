#include "tests/generators/formats/reading.h"

namespace dvbench::test {
namespace {

using testing::HasSubstr;

TEST(Classroom, IsToldFromAnEdgeListWhoseFirstLinkHasNoCost) {
  expect_readings({
      {"4 2\n1 2 5\n2 3 1\n", "1-2:5 2-3:1 4"},
      {"Lab two\n3,2,\n1,2,5\n2,3,1\n3,,\n", "1-2:5 2-3:1"},
      {"1 2\n2 3 5\n3 4 1\n", "1-2:1 2-3:5 3-4:1"},
      {"3 2\n1 2\n1 3\n", "1-2:1 1-3:1 2-3:1"},
      {"3 2\n1 2 5\n1 3 4\n", "1-2:5 1-3:4 2-3:1", {.format = "edges"}},
  });
  EXPECT_EQ(read("2 1\n1 2 5\n").policy, std::nullopt);
  EXPECT_EQ(read("2 1\n1 2 5\n1\n").policy, Policy::kNone);
  EXPECT_EQ(read("2 1\n1 2 5\n2\n").policy, Policy::kPoisonReverse);
  EXPECT_EQ(read("2 1\n1 2 5\n3\n").policy, Policy::kSplitHorizon);
  expect_refusals({
      {"4 3\n1 2 5\n2 3 1\n", "but it has 2 links; mend the file, or use ‹input_format=edges›"},
      {"3 2\n1 2 5\n2 9 1\n", "line 3"},
      {"2 1\n1 2 5\n4\n", "3 (split horizon)"},
  });
}

TEST(CourseScript, BecomesANetworkWithPhases) {
  const Topology topology =
      read("Z\nY\nX\n\nX Y 9\nY X 2\nY Z 1\n\nZ Y -1\nX Z -1\n\nY Z 4\nX Z 5\n\n\n");
  EXPECT_EQ(outline(topology), "X-Y:2 Y-Z:1");
  using enum EventKind;
  EXPECT_THAT(topology.phases,
              testing::ElementsAre(
                  Phase{{{kFailLink, 2, 1}}},
                  Phase{{{kSetCost, 1, 2, 4}, {kRestoreLink, 1, 2}, {kSetCost, 0, 2, 5}}}));
  expect_readings({
      {"X\nY\n\nSTART\n\nX Y 3\nUPDATE\nW X 1\nEND", "X-Y:3 W"},
      {"X\nY\nDISTANCEVECTOR\nX Y 3\nUPDATE", "X-Y:3"},
  });
  expect_refusals({
      {"X\nY\n\nX W 3\n", "line 4: there is no router \"W\""},
      {"X\nY\n\nX Y 0\n", "whole number"},
      {"X\nY\n\nX Y 1\n\n\nX Y 2\n", "line 7: the script has ended above"},
      {"X\nY\n\n\nX Y 1\n", "one blank line"},
  });
}

TEST(Classroom, ReadsEachWayOfCounting) {
  expect_readings({
      {"4\n1 2 4\n2 3 2\n", "1-2:4 2-3:2 4"},
      {"4\n0 1 4\n2 3 2\n", "0-1:4 2-3:2"},
      {"3\n2\n1 2 4\n2 3 2\n", "1-2:4 2-3:2"},
      {"3\nP Q 4\nQ R 2\nEOF\n", "P-Q:4 Q-R:2"},
      {"3\nP Q R\nP Q 4\nQ R 2\nP R 9\nEND\n", "P-Q:4 P-R:9 Q-R:2"},
      {"4\nP Q R S\n1\nP Q 4\n", "P-Q:4 R S"},
      {"3\nP\nQ\nR\n\nP Q 4\n", "P-Q:4 R"},
      {"3\nfrom,to,cost\nP,Q,4\nQ,R,2\n", "P-Q:4 Q-R:2"},
      {"# source target cost\n3 1\n1 2 4\n", "1-2:4 3"},
      {"3 2\nP Q 4\nQ R 2\n", "P-Q:4 Q-R:2"},
      {"2\n1 2 4\n2 3 2\n", "1-2:4 2-3:2"},
      {"5 4\n1 2\n1 3\n3 4\n3 5\n", "1-2:1 1-3:1 3-4:1 3-5:1"},
      {"4 5 1\n1 2 1\n2 3 2\n3 4 3\n1 4 4\n1 3 5\n", "1-2:1 1-3:5 1-4:4 2-3:2 3-4:3"},
      {"3 2\n0 1 4 100\n1 2 2 100\n", "0-1:4 1-2:2", {.cost_attr = "3"}},
      {"1\n2\n3\n\n1 2 5\n", "1-2:5 3"},
      {"from to\n4 3\n1 2\n2 3\n1 3\n", "1-2:1 1-3:1 2-3:1 3-4:1"},
      {"Nodes: 3\nLinks: 1\n1 2\n", "1-2:1 3"},
      {"3\n1 2 4\n2 3 2\n0 0 0\n", "1-2:4 2-3:2"},
      {"2\n1\n1 elm 7101\n2 oak 7102\n1 1 0\n1 2 6\n", "1-2:6"},
      {"2 // servers\n1\n1 elm 7101\n2 oak 7102\n1 2 6 // cost\n", "1-2:6"},
  });
  const Topology servers =
      read("3\n1\n1 10.0.0.1 7101\n2 10.0.0.2 7102\n3 localhost 7103\n1 2 6\n");
  EXPECT_EQ(outline(servers), "1-2:6 3");
  EXPECT_THAT(servers.ports, testing::ElementsAre(7101, 7102, 7103));
  expect_refusals({
      {"5\nP Q 4\nQ R 2\n", "declares 5 routers, but its links name 3"},
      {"3\nP Q R\nP Q 4\nQ S 2\n",
       "line 4: the file declares 3 routers, but \"S\" is not among them"},
      {"3\n1\n1 10.0.0.1 7101\n2 10.0.0.2 7102\n1 2 6\n", "but lists 2"},
      {"4 3\n1 2 1\n2 3 1\n3 4 1\n1 4\n", "line 5: this row alone has no cost"},
      {"4 6\n1 2\n2 3\n3 4\n", "but it has 3 links"},
  });
}

TEST(CostMatrix, ReadsEachShape) {
  for (const char* file : {
           "0 4 9 0\n4 0 2 0\n9 2 0 3\n0 0 3 0\n",
           "4\n0 4 9 INF\n4 0 2 INF\n9 2 0 3\nINF INF 3 0\n",
           "Costs of the lab\n4 4\n0,4,9,-1\n4,0,2,-1\n9,2,0,3\n-1,-1,3,0\n",
           "- 4 9 -\n4 - 2 -\n9 2 - 3\n- - 3 -\n",
           ";4;9;\n4;;2;\n9;2;;3\n;;3;\n",
           "50 4 9 50\n4 50 2 50\n9 2 50 3\n50 50 3 50\n",
           "0\t4\t9\t999\n4\t0\t2\t999\n9\t2\t0\t3\n999\t999\t3\t0\nEND\n",
           "[[0, 4, 9, 99],\n [4, 0, 2, 99],\n [9, 2, 0, 3],\n [99, 99, 3, 0]]\n",
           "[[0,4,9,0],[4,0,2,0],[9,2,0,3],[0,0,3,0]]",
           "int cost[4][4] = {{0, 4, 9, INT_MAX},\n{4, 0, 2, INT_MAX},\n{9,2,0,3}, {0,0,3,0}};",
           "W = [0 4 9 0;\n4 0 2 0;\n9 2 0 3;\n0 0 3 0];\n",
           "0 4ms 9ms -\n4ms 0.0 2ms -\n9ms 2ms 0 3ms\n- - 3ms 0\n",
           "4\n0 0\n1 4 0\n2 9 2 0\n3 0 0 3 0\n",
           "0\n4 0\n9 2 0\n0 0 3 0\n",
           "4\n4\n9 2\n0 0 3\n",
           "0 4 9 0\n0 2 0\n0 3\n0\n",
           "4 9 inf\n2 inf\n3\n",
           ",4,9,\n,,2,\n,,,3\n,,,\n",
           ",,0,4,9,0\n,,4,0,2,0\n,,9,2,0,3\n,,0,0,3,0\n",
           ",0,1,2,3\n0,0,4,9,0\n1,4,0,2,0\n2,9,2,0,3\n3,0,0,3,0\n",
           "0,1,2,3\n0,4,9,0\n4,0,2,0\n9,2,0,3\n0,0,3,0\n",
       }) {
    EXPECT_EQ(reading(file), "0-1:4 0-2:9 1-2:2 2-3:3") << file;
  }
  for (const char* file : {
           ",P,Q,R\nP,0,4,9999\nQ,4,0,2\nR,9999,2,0\n",
           "3\n  P Q R\nP 0 4 0\nQ 4 0 2\nR 0 2 0\n",
           ";P;Q;R\nP;0;4;9 999\nQ;4;0;2\nR;9 999;2;0\n",
           "P Q R\n0 4 0\n4 0 2\n0 2 0\n",
           "P: 0 4 0\nQ: 4 0 2\nR: 0 2 0\n",
           "| from | P | Q | R |\n|---|---|---|---|\n| P | | 4 | |\n| Q | 4 | | 2 |\n|R||2||\n",
           "    P Q R\nP | 0 4 0\nQ | 4 0 2\nR | 0 2 0\n",
           "3\nP\nQ\nR\n0 4 0\n4 0 2\n0 2 0\n",
           "3\nP\nQ 4\nR 0 2\n",
           ",P,Q,R\nP,,4,\nQ,,,2\nR,,,\n",
       }) {
    EXPECT_EQ(reading(file), "P-Q:4 Q-R:2") << file;
  }
  EXPECT_EQ(reading("0 4 0\n5 0 2\n0 2 0\n"), "0-1:4/5 1-2:2");
}

TEST(CostMatrix, SaysWhatItTookForNoLink) {
  expect_readings({
      {"999 4 9\n4 999 2\n9 2 999\n", "0-1:4 0-2:9 1-2:2"},
      {"0 4 9\n4 0 2\n9 2 0\n", "0-1:4 0-2:9 1-2:2"},
      {"0 99 0\n99 0 2\n0 2 0\n", "0-1:99 1-2:2"},
      {"1 1 0\n1 1 1\n0 1 1\n", "0-1:1 1-2:1"},
      {"0 16 999\n16 0 2\n999 2 0\n", "0-2:999 1-2:2", {.no_link = "16"}},
  });
  EXPECT_THAT(notes("0 4 999\n4 0 2\n999 2 0\n"), HasSubstr("took \"999\" as no link"));
}

TEST(CostMatrix, IsToldFromThreeLinksAndRefusedWhenDamaged) {
  expect_readings({{"1 2 4\n2 3 2\n1 3 9\n", "1-2:4 1-3:9 2-3:2"},
                   {"from to\n0 1\n1 0\n", "0-1:1"},
                   {"1 2 1\n3 1 1\n2 3 1\n", "1-2:1 1-3:1 2-3:1"}});
  const std::string start = "0 4 9 0\n4 0 2 0\n9 2 0 3\n";
  expect_refusals({
      {",P,Q,R\nQ,4,0,2\nP,0,4,0\nR,0,2,0\n", "in the same order"},
      {start, "4 columns and only 3 rows"},
      {start + "0 3 0\n", "line 4: this row of the matrix has 3 values"},
      {start + "0 ? 3 0\n", "line 4: \"?\" in the matrix is no cost"},
      {"5\n" + start + "0 0 3 0\n", "the count or the labels do not fit"},
      {start + "0 0 3 0\n1 3\n", "line 5: the matrix has ended above"},
  });
}

TEST(AdjacencyList, ReadsEachWayOfWriting) {
  for (const char* file : {"P: Q=4, R=9\nQ: P=4, R=2\nR: P=9, Q=2\n", "P: Q(4) R(9)\nQ: R(2)\n",
                           "P -> (Q, 4), (R, 9)\nQ -> (R, 2)\n", "P Q:4 R:9\nQ R:2\nR\n",
                           "P,Q,4,R,9\nQ,P,4,R,2\nR,P,9,Q,2\n", "3\nP: Q 4 R 9\nQ: R 2\nR:\n",
                           "'P': {'Q': 4, 'R': 9},\n'Q': {'R': 2},\n", "P Q 4 R 9\nQ R 2\n"}) {
    EXPECT_EQ(reading(file), "P-Q:4 P-R:9 Q-R:2") << file;
  }
  expect_readings({
      {"# NetworkX\n0 1 2 3\n1 2 3\n2 3\n3\n", "0-1:1 0-2:1 0-3:1 1-2:1 1-3:1 2-3:1"},
      {"1 2\n2 1 3\n3 2\n", "1-2:1 2-3:1"},
      {"1: 2, 3\n2: 1, 3\n3: 1, 2\n", "1-2:1 1-3:1 2-3:1"},
      {"1: 2 3\n2: 1 3 3 1\n3: 2 1\n", "1-2:3 2-3:1"},
      {"New York: Boston, San Jose\nBoston: New York\nSan Jose:\n",
       "Boston-New York:1 New York-San Jose:1"},
      {"h,1 h,2 h,3\nh,2 h,1\nh,3 h,1\n", "h,1-h,2:1 h,1-h,3:1"},
      {"1: 2,4 3,9\n2: 1,4\n", "1-2:4 1-3:9"},
      {"P: Q 4\nQ: R 2\n", "P-Q:4 Q-R:2"},
      {"router,neighbours\nP,\"Q,R\"\nQ,P\nR,P\n", "P-Q:1 P-R:1"},
  });
}

TEST(AdjacencyList, MakesNoRouterOfAHeadingOrALastWord) {
  for (const char* file :
       {"Lab network 2024\nP: Q=4\nQ: R=2\nEND\n",
        "sep=,\nWeekly report\nP,Q,4\nQ,P,4,R,2\nR,Q,2\n", "3 2\nP: Q=4\nQ: R=2\n",
        "Adjacency list:\nRouter P: Q 4\nRouter Q: R 2\n", "3\nP: Q=4\nQ: R=2\n",
        "graph = {\n'P': {'Q': 4},\n'Q': {'R': 2},\n}\n",
        "P | P:0, Q:4\nQ | P:4, Q:0, R:2\nR | Q:2, R:0\n"}) {
    EXPECT_EQ(reading(file), "P-Q:4 Q-R:2") << file;
  }
  expect_readings({{"5\n1: 2, 3\n2: 1\n3: 1\n", "1-2:1 1-3:1 4 5"},
                   {"1:2,3\n2:1,3\n3:1,2\n", "1-2:1 1-3:1 2-3:1"},
                   {"P: Q R\nQ:\nR:\n", "P-Q:1 P-R:1"}});
  expect_refusals({{"5\nP: Q\nQ: R\n", "declares 5 routers"},
                   {"P R\nP: Q\nQ: R\n", "line 1: write this row as the others are"}});
}

TEST(AdjacencyList, IsNotMadeOfAnEdgeList) {
  expect_readings({
      {"1 2 3\n2 3 1\n3 4 1\n4 1 2\n", "1-2:3 1-4:2 2-3:1 3-4:1"},
      {"Ring\n3 2 1\n1 3 2\n2 1 3\n", "1-2:3 1-3:2 2-3:1"},
      {"Ring\nP Q\nQ R\nR P\n", "P-Q:1 P-R:1 Q-R:1"},
      {"P Q 1\nQ R 2\nR P 3\nEND\n", "P-Q:1 P-R:3 Q-R:2"},
      {"p:x q:y\nq:y r:z\n", "p:x-q:y:1 q:y-r:z:1"},
  });
  expect_refusals({{"0: 1 2\n1: 2 3\n2: 3 4\n", "a neighbour or a cost"}});
}

}  // namespace
}  // namespace dvbench::test
