#include "tests/generators/formats/reading.h"

namespace dvbench::test {
namespace {

using testing::FieldsAre;
using testing::HasSubstr;
using testing::Optional;

std::string graphml(const std::string& content) {
  return "<?xml version=\"1.0\"?>\n<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n" +
         content + "</graphml>\n";
}

TEST(Graphml, FindsTheCostByItsKeyAndDefault) {
  const std::string file = graphml(R"(
      <key id="d0" for="node" attr.name="weight"/><key id="d2" for="edge" attr.name="km"/>
      <key id="d1" for="edge" attr.name="Weight"><default>4</default></key>
      <graph edgedefault="undirected">
        <edge source="a" target="b"><data key="d1"> 2.0 </data><data key="d2">70</data></edge>
        <edge source="b" target="a"><data key="d1">3</data></edge>
        <node id="a"><data key="d0">9</data></node><node id="b"/><node id="c"/><node id="d"/>
        <edge source="b" target="c"/>
      </graph>)");
  EXPECT_EQ(reading(file), "a-b:2 b-c:4 d");
  EXPECT_EQ(reading(file, {.cost_attr = "km"}), "a-b:1 b-c:1 d");
}

TEST(Graphml, FollowsDirectionsAndNestedGraphs) {
  EXPECT_EQ(reading(graphml(R"(<graph edgedefault="directed"><node id="a"/>
      <node id="b"><graph edgedefault="directed"><node id="b::c"/>
        <edge source="a" target="b::c" directed="false" weight="6"/></graph></node>
      <edge source="b::c" target="a" weight="7"/>
      <edge source="a" target="b" weight="2"/><edge source="b" target="a" weight="5"/></graph>)")),
            "a-b:2/5 a-b::c:6");
}

TEST(Graphml, KeepsLabelsAndPositions) {
  const Topology topology = read(graphml(R"(
      <key id="n" for="node" attr.name="label"/><key id="e" for="node" attr.name="Longitude"/>
      <key id="f" for="node" attr.name="Latitude"/><key id="g" for="node" yfiles.type="nodegraphics"/>
      <graph><node id="0"><data key="n">R&amp;D</data><data key="e">9</data><data key="f">-4.5</data>
      </node><node id="1"><data key="g"><y:ShapeNode><y:Geometry x="3" y="8"/>
      <y:NodeLabel>Core<y:LabelModel/></y:NodeLabel></y:ShapeNode></data></node><node id="2"/></graph>)"));
  EXPECT_EQ(topology.names.display(0), "0 (R&D)");
  EXPECT_EQ(topology.names.display(1), "1 (Core)");
  EXPECT_THAT(topology.positions,
              testing::ElementsAre(Optional(FieldsAre(9, -4.5)), Optional(FieldsAre(3, -8)),
                                   testing::Eq(std::nullopt)));
}

TEST(Graphml, RefusesWhatIsNotOneNetwork) {
  expect_refusals({
      {"<graphml>\n<graph>\n<node id=\"a\"/>", "line 3: the XML is broken or cut short"},
      {graphml("<graph><node id='a'/>\n<node id='a'/></graph>"),
       "line 4: the router \"a\" is declared twice"},
      {graphml("<graph><node id='a'/></graph><graph/>"), "second graph"},
      {"<graphml/><graphml/>", "second document"},
      {graphml("<graph><hyperedge/></graph>"), "hyperedge"},
      {graphml("<graph><edge source='a'/></graph>"), "missing"},
      {"<!DOCTYPE html><html></html>", "this XML holds \"html\""},
  });
}

TEST(Gml, ReadsNodesEdgesAndDirection) {
  expect_readings({
      {R"(Creator "x [y" graph [ stats [ nodes 9 edge [ ] ] # a comment ]
          edge [ source 7 target 10 id "e0" weight 2.0 graphics [ weight 9 ] ]
          node [ id 10 label "a ] b" hyperedge 1 ] node [ id 7 ] node [ id 3 ] ])",
       "7-10:2 3"},
      {"graph[node[id 0]node[id 1]edge[source 0 target 1 cost 2]edge[source 1 target 0 cost \"3\"]"
       "directed 1]",
       "0-1:2/3"},
  });
}

TEST(Gml, KeepsLabelsAndPositions) {
  const Topology topology = read(R"(graph [ node [ id 0 label "Z&#252;rich &amp; &x" pos 1.5 pos 2 ]
      node [ id 1 label 1 graphics [ x 3 y 4 ] ] ])");
  EXPECT_EQ(topology.names.label(0), "Zürich & &x");
  EXPECT_EQ(topology.names.label(1), "");
  EXPECT_THAT(topology.positions,
              testing::ElementsAre(Optional(FieldsAre(1.5, 2)), Optional(FieldsAre(3, 4))));
}

TEST(Gml, RefusesBrokenFiles) {
  expect_refusals({
      {"graph [ node [ id 0 ]", "cut short"},
      {"graph [ node [ id 0 label \"a ] ]", "cut short"},
      {"graph [ node [ id 0 ]\nedge [ source 0 target 1 ] ]", "line 2: this link names \"1\""},
      {"graph [ node [ label \"a\" ] ]", "no id"},
      {"graph [ node [ id 0 label New York ] ]", "double quotes"},
      {"graph [ node [ id 0 ] ] node [ id 1 ] ]", "outside the graph"},
      {"graph [ node [ id 0 ] ] graph [ ]", "second graph"},
  });
}

TEST(Dot, FollowsTheGrammar) {
  expect_readings({
      {"graph { a -- b -- c [weight=2]; d }", "a-b:2 b-c:2 d"},
      {"/* x */ DiGraph \"g\" { a -> b [cost=2] b -> a [color=red; cost=\"3\"][x=y] // c\n}",
       "a-b:2/3"},
      {"graph { rankdir=LR; node [weight=9]; \"a\":\"p1\":n -- b:p2 }", "a-b:1"},
      {"graph { a -- { b c b } }", "a-b:1 a-c:1"},
      {"graph { a, b -- c }", "a-c:1 b-c:1"},
      {"graph { edge [weight=2] subgraph s { a--b edge [weight=3] b--c } c--d }",
       "a-b:2 b-c:3 c-d:2"},
      {"graph { subgraph s { a } subgraph s { b } -- c }", "a-c:1 b-c:1"},
      {"strict graph { a -- b [weight=5]; b -- a [color=red]; a--c [weight=1] a--c [weight=4] }",
       "a-b:5 a-c:4"},
      {"graph { a [label=<<b>x -- y</b>>]; \"b\\\"\" + \"c\" -- \"node\" }", "b\"c-node:1 a"},
      {"graph { a -- b [weight=NaN] b -- c [weight=2] }", "a-b:1 b-c:2"},
      {"graph { leaf-1--10.0.0.1 }", "10.0.0.1-leaf-1:1"},
      {"graph { a -- b [label=7] }", "a-b:7", {.cost_attr = "label"}},
  });
  const Topology topology = read("graph { a [label=\"Core\", pos=\"1,2!\"] }");
  EXPECT_EQ(topology.names.label(0), "Core");
  EXPECT_EQ(read("graph { 0 [name=Oslo] }").names.label(0), "Oslo");
  EXPECT_THAT(topology.positions[0], Optional(FieldsAre(1, 2)));
  expect_refusals({
      {"graph {\na -- b", "line 2: expected a node or \"}\", not the end of the file"},
      {"graph { a -- \"b }", "never closed"},
      {"graph { a -- b [weight=2,5] }", "decimal comma"},
      {"graph { a } graph { b }", "one graph"},
  });
}

TEST(NodeLinkJson, ReadsWhatNetworkxAndD3Write) {
  expect_readings({
      {R"({"graph": {"nodes": [1]}, "nodes": [{"id": "a", "lat": NaN}, {"id": "b"}, {"id": "c"}],
           "links": [{"weight": 2, "source": "a", "target": "b", "key": 0}]})",
       "a-b:2 c"},
      {R"({"edges": [{"source": 0, "target": 1, "cost": 2}, {"source": 1, "target": 0, "cost": 3.0}],
           "nodes": [{"id": 1}, {"id": 0}], "directed": true})",
       "0-1:2/3"},
      {R"({"nodes": [{"id": [0, 0]}, {"id": [0, 1]}], "links": [{"source": [0, 0], "target": [0, 1]}]})",
       "(0, 0)-(0, 1):1"},
      {R"({"nodes": [{"name": "z"}, {"name": "y"}, {"name": "x"}], "links": [{"source": 0, "target": 1}]})",
       "y-z:1 x"},
      {R"({"edges": [{"source": "a", "target": "b", "attributes": {"weight": 4}}]})", "a-b:4"},
  });
  EXPECT_THAT(read(R"({"nodes": [{"id": 0, "pos": [0.5, 2]}], "links": []})").positions[0],
              Optional(FieldsAre(0.5, 2)));
  expect_refusals({
      {"{\"nodes\": [\n{\"id\": 0", "line 2: the JSON is broken or cut short"},
      {R"({"nodes": [{"id": 0}], "adjacency": [[]]})", "no list \"links\""},
      {R"({"nodes": [{"id": 1}, {"id": 2}], "links": [{"source": 0, "target": 1}]})",
       "names \"0\""},
      {R"({"schema": 1, "runs": []})", "dvbench report"},
      {R"({"links": [[0, 1]]})", "expected an object"},
      {R"({"links": [{"source": 0, "target": 1, "weight": Infinity}]})", "not a number"},
  });
}

TEST(Sndlib, TakesRoutingCostsAndNotDemandsOrPrices) {
  const auto native = [](const std::string& first, const std::string& second) {
    return "?SNDlib native format; type: network\nMETA (\n unit = MBITPERSEC\n)\n"
           "NODES (\n A ( 1.5 2.0 )\n B\n C ( 3 4 )\n)\n# LINKS (\nLINKS (\n L1 ( A B ) 9 8 " +
           first + " 7 ( 155 156 )\n L2 ( B C ) 9 8 " + second +
           " 6 ( )\n)\nDEMANDS (\n D1 ( A C ) 1 195.00 UNLIMITED\n)";
  };
  expect_readings({
      {native("2.00", "3.00"), "A-B:2 B-C:3"},
      {native("0.00", "0.00"), "A-B:1 B-C:1"},
      {"NODES ( A\f B )\nLINKS ( L ( A B ) 0 0 2 0 ( ) )", "A-B:2"},
      {native("0.00", "0.00"), "A-B:7 B-C:6", {.cost_attr = "setupCost"}},
      {R"(<network xmlns="http://sndlib.zib.de/network"><networkStructure>
          <nodes><node id="A"/><node id="B"/><node id="C"/></nodes>
          <links><link><source>A</source><target>B</target><routingCost>4.0</routingCost>
          <additionalModules><addModule><cost>99</cost></addModule></additionalModules></link></links>
          </networkStructure><demands><demand><source>A</source><target>C</target></demand></demands>
          </network>)",
       "A-B:4 C"},
  });
  expect_refusals({{native("2", "0"), "line 13: the cost \"0\""},
                   {native("2", "3").substr(0, 135), "the end of the file"}});
}

TEST(Dimacs, ReadsArcsAndEdges) {
  expect_readings({
      {"c say \"hi\np sp 4 3\na 1 2 5\na 2 1 6\nc\na 2 3 1\n", "1-2:5/6 2-3:1 4"},
      {"p edge 3 2\nn 1 7\ne 1 2\ne 2 3\n", "1-2:1 2-3:1"},
      {"p max 2 1\nn 1 s\na 1 2 50\n", "1-2:1"},
      {"p min 2 1\na 1 2 0 50 3\n", "1-2:3"},
  });
  expect_refusals({
      {"p sp 3 2\na 1 2 5\n", "line 1: this declares 2 links, but 1 follows"},
      {"p sp 3 1\na 1 2", "line 2: expected"},
      {"p sp 3 1\na 0 2 5\n", "numbered from 1"},
  });
}

TEST(MatrixMarket, ReadsCoordinatesAndArrays) {
  const std::string banner = "%%MatrixMarket matrix ";
  expect_readings({
      {"%MatrixMarket matrix coordinate pattern symmetric \n3 3 1\n2 1\n", "1-2:1 3"},
      {banner + "coordinate real general\n% c\n2 2 3\n1 1 -4\n1 2 2e0\n2 1 3\n", "1-2:2/3"},
      {banner + "array integer general\n2 2\n0\n5\n7\n0\n", "1-2:7/5"},
      {banner + "array real symmetric\n3 3\n0\n2\n0\n0\n4\n0\n", "1-2:2 2-3:4"},
  });
  expect_refusals({
      {banner + "coordinate real general\n2 3 1\n1 2 1\n", "not square"},
      {banner + "coordinate real general\n2 2 2\n1 2 1\n", "cut short"},
      {banner + "coordinate real general\n2 2 1\n1 2", "ROW COLUMN VALUE"},
      {banner + "coordinate complex general\n2 2 1\n1 2 1 1\n", "complex"},
  });
}

TEST(Repetita, NumbersRoutersByTheirPlace) {
  const std::string file =
      "NODES 3\nlabel x y\nc 1 2\nNew York 3 4\na 5 6\n\nEDGES 2\nlabel src dest weight bw delay\n"
      "e0 0 1 10 999 7\ne1 1 0 20 999 7\n";
  EXPECT_EQ(reading(file), "0-1:10/20 2");
  EXPECT_EQ(reading(file, {.cost_attr = "delay"}), "0-1:7 2");
  EXPECT_EQ(read(file).names.label(1), "New York");
  expect_refusals({{file.substr(0, file.find("e1")), "cut short"}});
}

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
      {"4 3\n1 2 5\n2 3 1\n", "but the file has 2; mend the file, or use ‹input_format=edges›"},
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

TEST(InputFormat, CanBeForced) {
  EXPECT_THAT(input_formats(), testing::IsSupersetOf({"edges", "graphml", "gml", "dot", "json"}));
  EXPECT_THAT(reading("A B", {.format = "pajek"}), HasSubstr("choose from"));
  for (const std::string& format : input_formats()) {
    if (format != "edges") expect_refusals({{"A B 1\n", "net", {.format = format}}});
  }
}

}  // namespace
}  // namespace dvbench::test
