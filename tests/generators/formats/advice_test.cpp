// Each piece of advice that a reader gives is followed here, and must lead to the right network.

#include "tests/generators/formats/reading.h"

namespace dvbench::test {
namespace {

using testing::HasSubstr;

// The refusal, or else the notes.
std::string what_is_said(const std::string& file, const ReadOptions& options) {
  const std::string outcome = reading(file, options);
  return outcome.starts_with("refused: ") ? outcome : notes(file, options);
}

ReadOptions with_option(ReadOptions options, const std::string& option) {
  const std::string name = option.substr(0, option.find('='));
  const std::string value = option.substr(option.find('=') + 1);
  if (name == "input_format") options.format = value;
  if (name == "cost_attr") options.cost_attr = value;
  if (name == "no_link") options.no_link = value;
  if (name == "costs") options.ignore_costs = true;
  return options;
}

TEST(Advice, OnAnOptionLeadsToTheNetwork) {
  struct Case {
    std::string file;
    std::string option;
    std::string network;
    ReadOptions given;
  };
  for (const auto& [file, option, network, given] : std::vector<Case>{
           {"A B 0\nB C 2\n", "costs=1", "A-B:1 B-C:1"},
           {"A B fibre\nB C radio\n", "costs=1", "A-B:1 B-C:1"},
           {"A B 4ms\nB C 2s\n", "costs=1", "A-B:1 B-C:1"},
           {"A B 9999999999\n", "costs=1", "A-B:1"},
           {"from,to,cost\nA,B,\n", "costs=1", "A-B:1"},
           {"%%MatrixMarket matrix coordinate real general\n2 2 1\n1 2\n", "costs=1", "1-2:1"},
           {"A B inf\nB C 2\n", "no_link=inf", "B-C:2 A"},
           {"A: B=inf, C=1\nB: C=2\n", "no_link=inf", "A-C:1 B-C:2"},
           {"A B:3\nB C:4\n", "input_format=edges", "A-B:3:1 B-C:4:1"},
           {"3 2\n1 2 -1\n2 3 2\n", "no_link=-1", "2-3:2 1"},
           {"0 1 16 16\n1 0 2 16\n16 2 0 3\n16 16 3 0\n", "no_link=16", "0-1:1 1-2:2 2-3:3"},
           {"A B 4 100\nB C 2 100\n", "cost_attr=3", "A-B:4 B-C:2"},
           {"A B 4 100\nB C 2 100\n", "cost_attr=3", "A-B:4 B-C:2", {.cost_attr = "delay"}},
           {"3 2\n0 1 4 100\n1 2 2 100\n", "cost_attr=3", "0-1:4 1-2:2"},
           {"Von;Nach;Kosten\nA;B;7\n", "cost_attr=3", "A-B:7"},
           {"Von;Nach;Kosten\nA;B;7\n", "cost_attr=3", "A-B:7", {.cost_attr = "km"}},
           {"0 1 2 3\n1 2\n", "input_format=adjacency", "0-1:1 0-2:1 0-3:1 1-2:1"},
           {"P Q 4\nR S 2\n", "input_format=edges", "P-Q:4 R-S:2"},
           {"1 2\n2 3\nx y\n", "input_format=edges", "1-2:1 2-3:1 x-y:1"},
           {"1 7001\n1 7002\n", "input_format=edges", "1-7001:1 1-7002:1"},
           {"4 3\n1 2 5\n2 3 1\n", "input_format=edges", "1-2:5 2-3:1 3-4:1"},
           {"4 3\n0 1\n1 2\n2 3\n", "input_format=edges", "0-1:1 1-2:1 2-3:1 3-4:1"},
       }) {
    EXPECT_THAT(what_is_said(file, given), HasSubstr("‹" + option + "›")) << file;
    EXPECT_EQ(reading(file, with_option(given, option)), network) << file;
  }
}

TEST(Advice, OnAnAttributeNamesOneThatWorks) {
  const std::string file = "graph { a -- b [km=0 label=1] b -- c [km=\"4\" label=up] }";
  EXPECT_THAT(notes(file), HasSubstr("could name \"km\")"));
  EXPECT_THAT(reading(file, {.cost_attr = "miles"}), testing::EndsWith("links have \"km\""));
  EXPECT_EQ(reading(file, {.cost_attr = "km"}), "a-b:1 b-c:4");
  EXPECT_THAT(reading("A B 4\n", {.cost_attr = "km"}), HasSubstr("leave the option out"));
  EXPECT_EQ(reading("A B 4\n"), "A-B:4");
  const std::string rivals = "graph { a -- b [weight=2 cost=3] }";
  EXPECT_THAT(notes(rivals), HasSubstr("‹cost_attr› chooses"));
  EXPECT_EQ(reading(rivals, {.cost_attr = "cost"}), "a-b:3");
}

TEST(Advice, OnMemoryNamesEnough) {
  const std::string file = "p sp 20000 1\na 1 2 1\n";
  EXPECT_THAT(reading(file, {.limits = {.memory = 1'000'000}}), HasSubstr("at least 1.44 MB"));
  EXPECT_EQ(read(file, {.limits = {.memory = 1'500'000}}).network.routers(), 20'000);
}

TEST(Advice, OnTheFileLeadsToTheNetwork) {
  struct Case {
    std::string file;
    std::string advice;
    std::string mended;
    std::string network;
    ReadOptions given;
  };
  for (const auto& [file, advice, mended, network, given] : std::vector<Case>{
           {"Lab 3\n1 2 3\n2 3 4\n", "put # before it", "#Lab 3\n1 2 3\n2 3 4\n", "1-2:3 2-3:4"},
           {"My lab network\nA B 3\n", "put # before the row", "#My lab network\nA B 3\n", "A-B:3"},
           {"a 2\nb 2\nP Q\nQ R\n", "put # before each", "#a 2\n#b 2\nP Q\nQ R\n", "P-Q:1 Q-R:1"},
           {"2024\n1 2 3\n", "put # before a number", "#2024\n1 2 3\n", "1-2:3"},
           {"X Y 1\nA B 1\nB C 2\n", "# makes it a title", "#X Y 1\nA B 1\nB C 2\n", "A-B:1 B-C:2"},
           {"0,1,2\n5,1,3\n", "put # before it", "#0,1,2\n5,1,3\n", "1-5:3"},
           {"3\nP Q 4\n", "a row of all names", "3\nP Q R\nP Q 4\n", "P-Q:4 R"},
           {"A B 1\nC\n", "no link as \"A A\"", "A B 1\nC C\n", "A-B:1 C"},
           {"New York Rome 3\n", "double quotes", "\"New York\" Rome 3\n", "New York-Rome:3"},
           {"a,b,cost\nA,B,2,5\n", "double quotes", "a,b,cost\nA,B,\"2,5\"\n", "A-B:25"},
           {"\"A,B,1\"\n", "split it into columns", "A,B,1\n", "A-B:1"},
           {"A,#1\n#1,B\n", "double quotes", "A,#1\n\"#1\",B\n", "#1-A:1 #1-B:1"},
           {"7,A,B,4\n9,B,C,2\n", "add a header", "id,from,to,cost\n7,A,B,4\n9,B,C,2\n",
            "A-B:4 B-C:2"},
           {"x,y,z,cost\nA,B,C,4\n", "source and target", "source,y,target,cost\nA,B,C,4\n",
            "A-C:4"},
           {"h1 1\nh2 1\n", "header with source and target", "source target\nh1 1\nh2 1\n",
            "1-h1:1 1-h2:1"},
           {"A-B 3\nB-C 1\n", "as \"A B 3\"", "A B 3\nB C 1\n", "A-B:3 B-C:1"},
           {"A;B;1,250\n", "leave the mark out", "A;B;1250\n", "A-B:1250"},
           {"A;B;1,250\n", "add a zero at the end", "A;B;1,2500\n", "A-B:125"},
           {"0: 1 2\n1: 2 3\n", "write costs as in", "0: 1=2\n1: 2=3\n", "0-1:2 1-2:3"},
           {"0: 1 2\n1: 2 3\n", "commas between neighbours", "0: 1, 2\n1: 2, 3\n",
            "0-1:1 0-2:1 1-2:1 1-3:1"},
           {"from,to,cost,reverse_cost\nA,B,3,9\n", "list A B and B A",
            "from,to,cost\nA,B,3\nB,A,9\n", "A-B:3/9"},
           {"p sp 2 2\na 1 2 5\n", "mend the count", "p sp 2 1\na 1 2 5\n", "1-2:5"},
           {"graph { a -- b [cost=2,5] }", "double quotes", "graph { a -- b [cost=\"2,5\"] }",
            "a-b:25"},
           {"X\nY\n\n\nX Y 1\n", "one blank line", "X\nY\n\nX Y 1\n", "X-Y:1"},
           {"X\nY\n\nX W 3\n", "name it at the top", "X\nY\nW\n\nX W 3\n", "W-X:3 Y"},
           {"X\nY\n",
            "a blank line and the links",
            "X\nY\n\nX Y 3\n",
            "X-Y:3",
            {.format = "course"}},
           {"A B 1\nB C 2\nC D 1\nP Q 7\n", "# makes it a footer", "A B 1\nB C 2\nC D 1\n#P Q 7\n",
            "A-B:1 B-C:2 C-D:1"},
           {"Net 1\n1 2\n2 3\n", "# makes it a comment", "#Net 1\n1 2\n2 3\n", "1-2:1 2-3:1"},
           {"0,5,6\n1,6,7\n2,6,5\n", "if it numbers the rows, add a header",
            "id,from,to\n0,5,6\n1,6,7\n2,6,5\n", "5-6:1 6-7:1"},
           {"a,b,cost\nA,B,2,new\n", "give each column a title", "a,b,cost,age\nA,B,2,new\n",
            "A-B:2"},
           {"from,to,cost\nA,B,\n", "fill it in", "from,to,cost\nA,B,2\n", "A-B:2"},
           {"1 7001 2\n1 7002 3\n", "calls the right two source and target",
            "source x target\n1 7001 2\n1 7002 3\n", "1-2:1 1-3:1"},
           {"A B:3\nB C:4\n", "as \"A B cost\"", "A B 3\nB C 4\n", "A-B:3 B-C:4"},
           {"A B 1\n\"B\"x\" A 2\n", "a quote in a name twice", "A B 1\n\"B\"\"x\" A 2\n",
            "A-B:1 A-B\"x:2"},
           {"A,B,1\n#N/A,B,2\n", "mend that cell", "A,B,1\nC,B,2\n", "A-B:1 B-C:2"},
           {"A B 4ms\nB C 1s\n", "in one unit", "A B 4ms\nB C 1000ms\n", "A-B:4 B-C:1000"},
           {"A B 4000000000\n", "a larger unit", "A B 4000000\n", "A-B:4000000"},
           {"\xcc\xee\xf1\xea B 1\n", "as UTF-8", "Моск B 1\n", "B-Моск:1"},
           {"4 3\n1 2 1\n2 3 1\n3 4 1\n1 4\n", "put # before it if it is no link",
            "4 3\n1 2 1\n2 3 1\n3 4 1\n#1 4\n", "1-2:1 2-3:1 3-4:1"},
           {"3\n1\n1 elm 7101\n2 oak 7102\n3 ash 7103\n1 2 6\n", "join their links",
            "3\n2\n1 elm 7101\n2 oak 7102\n3 ash 7103\n1 2 6\n2 3 1\n", "1-2:6 2-3:1"},
           {"0 4 ?\n4 0 2\n0 2 0\n", "or 0 for no link", "0 4 0\n4 0 2\n0 2 0\n", "0-1:4 1-2:2"},
           {"0 4 0\n4 0 2\n0 2 0\n0 2\n", "put # before each row that follows",
            "0 4 0\n4 0 2\n0 2 0\n#0 2\n", "0-1:4 1-2:2"},
           {",P,Q,R\nQ,4,0,2\nP,0,4,0\nR,0,2,0\n", "in the same order",
            ",P,Q,R\nP,0,4,0\nQ,4,0,2\nR,0,2,0\n", "P-Q:4 Q-R:2"},
           {"Lab\nP Q R\nQ P\nR P\n", "# makes it a title", "#Lab\nP Q R\nQ P\nR P\n",
            "P-Q:1 P-R:1"},
           {"P R\nP: Q\nQ: R\n", "as the others are", "R: P\nP: Q\nQ: R\n", "P-Q:1 P-R:1 Q-R:1"},
           {"nodes: [r1, r2]\nlinks:\n- r1-r2\n", "as lines \"A B cost\"", "r1 r2 1\n", "r1-r2:1"},
           {R"({"lab": 1})", R"("links": [{"source": "A", "target": "B", "cost": 3}])",
            R"({"lab": 1, "links": [{"source": "A", "target": "B", "cost": 3}]})", "A-B:3"},
           {R"({"links": [[1, 2]], "edges": []})", "keep \"links\" or \"edges\"",
            R"({"links": [[1, 2]]})", "1-2:1"},
           {R"({"nodes": [1], "links": [[1, 2]]})", "declare it",
            R"({"nodes": [1, 2], "links": [[1, 2]]})", "1-2:1"},
           {"graph [ node [ id 1 ] node [ id 1 ] ]", "its own id",
            "graph [ node [ id 1 ] node [ id 2 ] ]", "1 2"},
           {"graph [ node [ id 1 label A B ] ]", "needs double quotes",
            "graph [ node [ id 1 label \"A B\" ] ]", "1"},
           {"*Vertices 2\n*Edges\n1 2\n*Network b\n", "keep one network",
            "*Vertices 2\n*Edges\n1 2\n", "1-2:1"},
           {"*Vertices 2 1\n*Matrix\n3\n", "save it as *Edges", "*Vertices 2 1\n*Edges\n1 2 3\n",
            "1-2:3"},
           {"<graphml><graph><hyperedge/></graph></graphml>", "list its pairs as edges",
            "<graphml><graph><edge source='a' target='b'/></graph></graphml>", "a-b:1"},
           {"%%MatrixMarket matrix coordinate complex general\n2 2 1\n1 2 3 0\n",
            "a real or pattern one",
            "%%MatrixMarket matrix coordinate real general\n2 2 1\n1 2 3\n", "1-2:3"},
       }) {
    EXPECT_THAT(what_is_said(file, given), HasSubstr(advice)) << file;
    EXPECT_EQ(reading(mended), network) << mended;
  }
}

}  // namespace
}  // namespace dvbench::test
