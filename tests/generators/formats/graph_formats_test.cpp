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

TEST(Graphml, JoinsSplitTextAndAppliesDefaultsOfNodes) {
  const Topology topology = read(graphml(R"(<key id="w" for="edge" attr.name="weight"/>
      <key id="x" for="node"/><key id="y" for="node"><default>5</default></key>
      <graph><node id="a"><data key="x">1</data></node><node id="b"/><node id="c"/>
      <edge source="a" target="b"><data key="w">1<!-- ten -->0</data></edge>
      <edge source="a" target="c"><data key="w"><![CDATA[2]]>5</data></edge></graph>)"));
  EXPECT_EQ(outline(topology), "a-b:10 a-c:25");
  EXPECT_THAT(topology.positions[0], Optional(FieldsAre(1, 5)));
}

TEST(GroupBoxes, AreNoRouters) {
  expect_readings({
      {graphml(R"(<graph><node id="g" yfiles.foldertype="group"><graph><node id="a"/><node id="b"/>
          </graph></node><edge source="a" target="b"/></graph>)"),
       "a-b:1"},
      {"graph [ node [ id 0 isGroup 1 ] node [ id 1 gid 0 ] node [ id 2 ] edge [ source 1 target 2 "
       "] ]",
       "1-2:1"},
      {R"(<gexf><graph><nodes><node id="g"><nodes><node id="a"/><node id="b"/></nodes></node></nodes>
          <edges><edge source="a" target="b"/></edges></graph></gexf>)",
       "a-b:1"},
  });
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

TEST(Gml, DecodesNamedEntities) {
  EXPECT_EQ(read(R"(graph [ node [ id 0 label "&iexcl;K&ouml;ln&ndash;&Agrave;&yuml;&none;" ] ])")
                .names.label(0),
            "¡Köln–Àÿ&none;");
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
      {"graph { subgraph s { edge [weight=5] a--b } c--d subgraph s { b--c } }",
       "a-b:5 b-c:5 c-d:1"},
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
      {R"({"edges": [{"Source": "survey", "source": "a", "target": "b", "weight": 2, "Weight": 3}]})",
       "a-b:2"},
      {R"({"nodes": [{"ID": 7, "id": 0}, {"node_id": 1}], "edges": [{"source": 0, "target": 1}]})",
       "0-1:1"},
      {R"({"edges": [{"source": "a", "target": "b", "cost": 7, "weight": null}]})", "a-b:7"},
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
      {R"({"links": [[0, 1, 2, 3]]})", "expected a link such as"},
      {R"([{"id": 1, "name": "a"}])", "lacks its source or its target"},
      {R"({"links": [{"source": 0, "target": 1, "weight": Infinity}]})", "not a number"},
  });
}

TEST(Json, ReadsWhatPeopleWriteByHand) {
  for (
      const char* file : {
          R"({"routers": ["A", "B", "C", "D"], "links": [["A", "B", 4], ["B", "C", {"cost": 2}]]})",
          R"([{"node1": "A", "node2": "B", "cost": 4}, ["B", "C", 2], ["D", "D"]])",
          R"({"A": {"B": 4}, "B": {"A": 4, "C": 2}, "C": {"B": 2}, "D": {}})",
          R"({"type": "lab", "config": {"A": [["B", 4]], "B": [["C", 2]], "C": [], "D": []}})",
          "// it's Python's\n{'A': {'B': {'weight': 4}}, 'B': {'C': {'weight': 2}}, 'D': {}}",
      }) {
    EXPECT_EQ(reading(file), "A-B:4 B-C:2 D") << file;
  }
  EXPECT_THAT(notes(R"({"A": {"B": 4, "C": null}, "B": {}, "C": {}})"),
              HasSubstr("1 link without one"));
  EXPECT_EQ(reading("```json\n[[\"A\", \"B\"]]\n```\n"), "A-B:1");
  EXPECT_EQ(reading(R"({"0": [1, 2], "1": [0], "2": [0]})"), "0-1:1 0-2:1");
  expect_refusals({
      {R"({"server": {"port": 80}, "client": {"port": 81}})", "no list \"links\""},
      {R"({"a": {"P": ["Q"], "Q": []}, "b": {"P": ["R"], "R": []}})", "keep one network"},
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
      {"c no problem line\na 1 2 4\na 2 1 5\na 2 3 2\n", "1-2:4/5 2-3:2"},
      {"a 1 2 4\n", "1-2:4"},
      {"e 1 2\ne a 3\n", "1-e:2 a-e:3"},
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
  EXPECT_EQ(read("NODES 1\nlabel x y\n0_Albany,_NY 1 2\nEDGES 0\n").names.label(0), "0_Albany,_NY");
  expect_refusals({{file.substr(0, file.find("e1")), "cut short"}});
}

TEST(Gexf, ReadsWeightsAttributesAndDirections) {
  const std::string file = R"(<gexf xmlns="http://gexf.net/1.3"><graph defaultedgetype="directed">
      <attributes class="edge"><attribute id="0" title="km"><default>6</default></attribute></attributes>
      <nodes><node id="a" label="Oslo"><viz:position x="1" y="2"/></node><node id="b"/><node id="c"/></nodes>
      <edges><edge source="a" target="b" weight="2.0"/><edge source="b" target="a" weight="3"/>
      <edge source="b" target="c" type="undirected"><attvalues><attvalue for="0" value="8"/></attvalues>
      </edge></edges></graph></gexf>)";
  EXPECT_EQ(reading(file), "a-b:2/3 b-c:1");
  EXPECT_EQ(reading(file, {.cost_attr = "km"}), "a-b:6 b-c:8");
  EXPECT_EQ(read(file).names.display(0), "a (Oslo)");
  EXPECT_THAT(read(file).positions[0], Optional(FieldsAre(1, 2)));
}

TEST(Pajek, ReadsEachKindOfSection) {
  const std::string vertices =
      "% old\n*Network demo\n*Vertices 4\n1 \"New York\" 0.1 0.2 0.5\n2 b\n";
  expect_readings({
      {vertices + "*Arcs\n1 2 4 c Blue\n2 1 5\n*Edges :2 \"kin\"\n2 3 c Red\n", "1-2:4/5 2-3:1 4"},
      {vertices + "*Edgeslist\n1 2 3\n*Partition p\n*Vertices 4\n1\n1\n2\n2\n", "1-2:1 1-3:1 4"},
      {"/* by hand */\n" + vertices + "*Edges\n\"New York\" b 2\n", "1-2:2 3 4"},
      {"*vertices 2\n*matrix\n0 3\n4 0\n", "1-2:3/4"},
      {"*vertices 2\n0 a\n1 b\n*edges\n0 1 1.0 km 7\n", "0-1:7", {.cost_attr = "km"}},
  });
  EXPECT_EQ(read(vertices).names.display(0), "1 (New York)");
  expect_refusals({{vertices + "*Edges\n1 5\n", "line 7: \"5\" is not a router"},
                   {vertices + vertices, "second network"},
                   {"*Vertices 2\n*Matrix\n0 3\n", "cut short"}});
}

TEST(Brite, CostsOneUnlessAFigureIsChosen) {
  const std::string file = "Topology: ( 3 Nodes, 2 Edges )\nModel ( 1 ): 3 100" +
                           std::string(1, '\0') +
                           "\n\nNodes: (3)\n0 1 2 1 1 -1 RT_NODE\n1 4 5 2 2 -1 RT_NODE\n2 7 9 1 1 "
                           "-1 RT_NODE\n\nEdges: (2):\n"
                           "0 0 1 50.0 2 10.0 -1 -1 E_RT U\n1 1 2 0.0 3 10.0 -1 -1 E_RT U\n";
  expect_readings({{file, "0-1:1 1-2:1"},
                   {file, "0-1:50 1-2:1", {.cost_attr = "length"}},
                   {file, "0-1:2 1-2:3", {.cost_attr = "delay"}}});
  expect_refusals({{file.substr(0, file.find("1 1 2 0.0")), "cut short"}});
}

TEST(Rocketfuel, LeavesOutRoutersOfOtherNetworks) {
  const std::string file =
      "-9 =10.0.0.9 r1\n1 @Ely,+NV + bb\t(2) &1 -> <2> <3> {-9} =a.example! r0\n"
      "2 @? (1) -> <1> =10.0.0.2 r0\n4 @T (0) ->  =d r1\n";
  EXPECT_EQ(reading(file), "1-2:1 1-3:1 4");
  EXPECT_EQ(read(file).names.label(0), "a.example");
  expect_refusals({{file + "5 @T (1) -> <1", "line 5: expected a neighbour"}});
}

TEST(Inet, DoesNotTakePositionsForLinks) {
  const std::string routers = "3 2\n0\t120\t640\n1\t870\t310\n2\t455\t905\n";
  EXPECT_EQ(reading(routers + "0\t1\t819\n0\t2\t427\n"), "0-1:819 0-2:427");
  EXPECT_EQ(reading("3 3\n0 1 4\n1 2 2\n2 0 9\n"), "0-1:4 0-2:9 1-2:2");
  expect_refusals({{routers + "0\t1\t819\n", "cut short"}});
}

TEST(InputFormat, CanBeForced) {
  EXPECT_THAT(input_formats(), testing::IsSupersetOf({"edges", "graphml", "gml", "dot", "json"}));
  EXPECT_THAT(reading("A B", {.format = "visio"}), HasSubstr("choose from"));
  for (const std::string& format : input_formats()) {
    if (format != "edges") expect_refusals({{"A B 1\nA C 2\n", "net", {.format = format}}});
  }
}

}  // namespace
}  // namespace dvbench::test
