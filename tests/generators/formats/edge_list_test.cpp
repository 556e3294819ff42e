#include "tests/generators/formats/reading.h"

namespace dvbench::test {
namespace {

using testing::HasSubstr;

TEST(EdgeList, FindsTheSeparator) {
  for (const char* file : {
           "A B 3\nB C 1\n",
           "  A   B 3 \n\n\tB\tC\t1",
           "A\t\tB\t3\nB\t\tC\t\t1\n",
           "A B\t3\nB C\t1\n",
           "A,B,3\nB,C,1\n",
           "A, B, 3\nB , C , 1\n",
           "A;B;3;;\n;;;;\nB;C;1;;\n",
           "A|B|3\nB|C|1\n",
           "```csv\nA,B,3\nB,C,1\n```\n",
           "\"A\",\"B\",\"3\"\n\"B\",\"C\",\"1\"\n",
           "sep=;\nA;B;3\nB;C;1\n",
           ",,A,B,3\n,,B,C,1\n",
           "# one, two\n% three\nA B 3 # dear, slow\nB C\n",
           "A,B,3 #dear\nB,C,1\n",
       }) {
    EXPECT_EQ(reading(file), "A-B:3 B-C:1") << file;
  }
}

TEST(EdgeList, KeepsOtherSeparatorsInsideNames) {
  expect_readings({
      {"Ely,+NV1 Reno,+NV2 2\n", "Ely,+NV1-Reno,+NV2:2"},
      {"Ely,NV Reno,NV 2\nReno,NV Elko,NV 3\n", "Elko,NV-Reno,NV:3 Ely,NV-Reno,NV:2"},
      {"Router 1,Router 2\nRouter 1,Router 3\n", "Router 1-Router 2:1 Router 1-Router 3:1"},
      {"Router #1,Router #2,4\n", "Router #1-Router #2:4"},
      {"New York\tSan Jose, CA\t4\n", "New York-San Jose, CA:4"},
      {"\"New York\" \"say \"\"hi\"\"\" 4\n", "New York-say \"hi\":4"},
      {"A \"B,C,4\" 1\n", "A-B,C,4:1"},
      {"Rack 19\",Core 2,4\nCore 2,Edge,1\n", "Core 2-Edge:1 Core 2-Rack 19\":4"},
      {"\"# one, two\",,\n\"# 1\",B,2\n", "# 1-B:2"},
      {"The \"Big\" One\tB\t3\n", "B-The \"Big\" One:3"},
      {"(0, 0) (0, 1) {}\n", "(0, 0)-(0, 1):1"},
      {"東京 Москва 2\n", "Москва-東京:2"},
  });
}

TEST(EdgeList, TakesColumnsByTheirHeader) {
  for (const char* file : {
           "source,target,weight\nA,B,3\nB,C,1\n",
           "COST;To;From\n3;B;A\n1;C;B\n",
           ",source,target,weight\n0,A,B,3\n1,B,C,1\n",
           "\"from\" \"to\" \"weight\"\n\"1\" \"A\" \"B\" 3\n\"2\" \"B\" \"C\" 1\n",
           "Source,Target,Type,Id,Label,Weight\nA,B,Directed,0,,3.0\nB,C,Directed,1,,1.0\n",
           "Campus links, 2024\n\nRouter A,Router B,Cost (ms)\nA,B,3\nB,C,1\n",
           "src,dst,colour,metric\nA,B,#ff0000,3\nB,C,#00ff00,1\n",
           "src,dst,remark,cost\nA,B,\"two\nlines\",3\nB,C,,1\n",
           "u v w\nA B 3\nB C 1\n",
           "Von;Nach;Cost\nA;B;3\nB;C;1\n",
           "# source target capacity cost\nA B 100 3\nB C 100 1\n",
           "# from to km\nA B 3\nB C 1\n",
           "from,to,cost\nA,B,3\nfrom,to,cost\nB,C,1\n",
           "Campus links\nA,B,3\nB,C,1\n",
           "from,to,cost,source\nA,B,3,survey\nB,C,1,survey\n",
           "node1,node2,cost,start,end\nA,B,3,2020,2021\nB,C,1,2020,2022\n",
           "source_id,source_name,target_name,target_id,cost\nA,X,Y,B,3\nB,Y,Z,C,1\n",
           "from,destination,cost\nA,B,3\nB,C,1\n",
           "# cost src dst\n# ---- --- ---\n3 A B\n1 B C\n",
           "| from | to | cost |\n|---|---|--:|\n| A | B | 3 |\n| B | C | 1 |\n",
           "from to cost\n---- -- ----\nA B 3\nB C 1\n",
           "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",\"A\",\"B\",3\n\"2\",\"B\",\"C\",1\n",
           "Column1,Column2,Column3\nA,B,3\nB,C,1\n",
           "\t0\t1\t2\n0\tA\tB\t3\n1\tB\tC\t1\n",
           "  source target weight\n0 A B 3\n1 B C 1\n",
           "0,A,B,3\n1,B,C,1\n",
       }) {
    EXPECT_EQ(reading(file), "A-B:3 B-C:1") << file;
  }
  expect_readings({
      {"node_1,node_2\n0,1\n", "0-1:1"},
      {"u,v\nP,Q\nQ,R\n", "P-Q:1 Q-R:1"},
      {"hostname,interface,neighbor\nP,eth0,Q\n", "P-Q:1"},
      {"left,right\n0,1\n1,2\n", "0-1:1 1-2:1"},
      {"src_ip,dst_ip\n10.0.0.1,10.0.0.2\n", "10.0.0.1-10.0.0.2:1"},
      {"#,From,To\n1,2,3\n2,1,3\n", "1-3:1 2-3:1"},
      {"# src dst bandwidth\n#\n1 2 1000\n", "1-2:1"},
      {";0;1\n0;1;2\n1;2;3\n", "1-2:1 2-3:1"},
      {"Von;Nach;Kosten\nA;B;7\n", "A-B:1", {.ignore_costs = true}},
      {"source,target,km\nA,B,7\n", "A-B:7", {.cost_attr = "3"}},
      {"source,target,km\nA,B,7\n", "A-B:1"},
      {"source,target,km\nA,B,7\n", "A-B:7", {.cost_attr = "KM"}},
      {"Von;Nach;Kosten\nA;B;7\n", "A-B:7", {.cost_attr = "Kosten"}},
      {"1 2 7 1700000000\n", "1-2:7", {.cost_attr = "3"}},
  });
  EXPECT_THAT(notes("source,target,km\nA,B,7\n"), HasSubstr("‹cost_attr› could name \"km\""));
}

TEST(EdgeList, DoesNotTakeALinkForAHeader) {
  expect_readings({
      {"source target 5\n", "source-target:5"},
      {"a b\nb c 2\n", "a-b:1 b-c:2"},
      {"u v\nw x\n", "u-v:1 w-x:1", {.format = "edges"}},
      {"node1 node2\nnode3 node4\n", "node1-node2:1 node3-node4:1", {.format = "edges"}},
      {"a start\nstart end\nend a\n", "a-end:1 a-start:1 end-start:1"},
      {"start end\nend a\n", "a-end:1 end-start:1"},
      {"# link from to\nA B 3\nB C 4\n", "A-B:3 B-C:4"},
      {"u v {}\nv w {}\n", "u-v:1 v-w:1"},
  });
}

TEST(EdgeList, NotesOrRefusesARowThatMayBeATitleOrAFooter) {
  EXPECT_THAT(notes("Campus network 2024\nA B 1\nB C 2\n"),
              HasSubstr("took \"Campus network 2024\" as a link"));
  EXPECT_THAT(notes("Von,Nach\nA,B\nB,C\n"), HasSubstr("as a link"));
  EXPECT_THAT(notes("from,to,cost\nA,B,1\nB,C,2\nExported,May,2024\n"), HasSubstr("a footer"));
  EXPECT_EQ(notes("0 1\n2 3\n3 4\n5 6\n"), "");
  expect_refusals(
      {{"Campus network 2024\n0 1 1\n1 2 2\n", "line 1: \"Campus network 2024\" has another shape"},
       {"0 1 1\n1 2 2\nExported May 2024\n", "line 3"}});
  EXPECT_EQ(reading("0 1\n1 2\nx y\n", {.format = "edges"}), "0-1:1 1-2:1 x-y:1");
}

TEST(EdgeList, SkipsALastRowOfTotals) {
  for (const char* totals : {"Total,,4", "Total,-,4", "SUM,2 links,4", ",,4"}) {
    const std::string file = std::string("source,target,cost\nA,B,3\nB,C,1\n") + totals + "\n";
    EXPECT_EQ(reading(file), "A-B:3 B-C:1") << totals;
    EXPECT_THAT(notes(file), HasSubstr("skipped the totals"));
  }
  EXPECT_EQ(reading("A B 3\nB C 1\nTotal 4\n"), "A-B:3 B-C:1");
  EXPECT_EQ(reading("A B 3\nSum B 1\n"), "A-B:3 B-Sum:1");
}

TEST(EdgeList, NotesWhatItChoseOrLeftOut) {
  for (const auto& [file, note] : std::vector<std::pair<std::string, std::string>>{
           {"Topology 1\n1 2\n2 3\n", "unlike the others"},
           {"A B 3\nB C 4\nC D\n", "without one, on line 3"},
           {"0,10,20\n1,20,30\n2,20,10\n", "if it numbers the rows"},
           {"source,target,cost,reverse_cost\n1,2,3,9\n", "left out \"reverse_cost\""},
           {"from,to,start,end\nA,B,1,2\n", "took the columns \"from\" and \"to\""},
       }) {
    EXPECT_THAT(notes(file), HasSubstr(note));
  }
}

TEST(EdgeList, ReadsNetworkxDictionaries) {
  expect_readings({
      {"0 1 {'weight': 3}\n1 2 {}\n", "0-1:3 1-2:1"},
      {"0 1 {'note': 'a, b: c', 'via': {'weight': 9}, 'weight': np.float64(4.0)}\n", "0-1:4"},
      {"0,1,{'km': 7, 'weight': 3}\n", "0-1:7", {.cost_attr = "km"}},
  });
}

TEST(EdgeList, RelationshipsAreNotCosts) {
  expect_readings({
      {"1|3|-1\n3|7|0\n", "1-3:1 3-7:1"},
      {"1|3|-1|bgp\n3|7|0|mlp\n", "1-3:1 3-7:1"},
      {"# FromNodeId   ToNodeId\tRelationship\n1\t3\t2\n3\t7\t1\n", "1-3:1 3-7:1"},
      {"1|3|2\n3|7|1\n", "1-3:2 3-7:1"},
  });
}

TEST(EdgeList, GivesEachRouterItsPort) {
  for (const char* file : {"A,B,5001,3\nB,A,5000,3\nB,C,5002,1\nC,B,5001,1\n",
                           "A,B,5000,3\nB,A,5001,3\nB,C,5001,1\nC,B,5002,1\n"}) {
    const Topology topology = read(file);
    EXPECT_EQ(outline(topology), "A-B:3 B-C:1");
    EXPECT_THAT(topology.ports, testing::ElementsAre(5000, 5001, 5002));
  }
}

TEST(EdgeList, RefusesWhatIsBrokenOrAmbiguous) {
  expect_refusals({
      {" \n", "net: it is empty"},
      {"# nothing\n", "holds no links"},
      {"from,to,link cost\n", "holds no links"},
      {"A B 1\nC\n", "net, line 2: cannot read \"C\": a link needs two routers"},
      {"A,B,1\nB,,2\n", "line 2"},
      {"A,B,2,5\n", "4 fields"},
      {"from,to,cost\nA,B,2,5\n", "4 fields and the header 3"},
      {"New York Boston 3\n", "double quotes"},
      {"A B 1\nB C 1\nC, D, 2\n", "line 3"},
      {"A B 1\nB,C,2\nC,D,2\n", "line 1"},
      {"10.0.0.1 yes\n10.0.0.2 no\n", "‹neighbours›"},
      {"A,B,#DIV/0!\n", "not a number"},
      {"A,B,1\n#N/A,C,2\n", "line 2"},
      {"A\tB\t1\nTotal\t\t1\nB\tC\t2\n", "line 2"},
      {"source,target,cost\n#1,#2,3\n#2,core,5\ncore,#1,4\n", "line 2: this may be a comment"},
      {"(1,2,3)\n(2,3,4)\n(1,3,9)\n", "line 1"},
      {"Lab 3\n1 2 3\n2 3 4\n3 4 5\n", "line 1: \"Lab 3\" has another shape"},
      {"1 2 3\n2 3 4\nPage 1\n", "line 3"},
      {"# 0\n1 3\n3 12\n# 1\n2 5\n# 2\n3 2\n", "an LGL file"},
      {"from,to,cost\n-,-,ms\nA,B,1\n", "line 2"},
      {"source,cost\nA,1\nB,2\n", "which two columns"},
      {",A,1\n,B,2\n", "one name and then numbers"},
      {"\xcc\xee\xf1\xea\xe2\xe0 B 1\n", "save the file as UTF-8"},
      {"A-B 3\nB-C 1\n", "not \"A-B 3\""},
      {"A: B C\nA: D\n", "line 1"},
      {"\"A,B,1\"\n", "split it into columns"},
      {"1 2\n2 -> 3\n", "A B [cost]"},
      {"(1, 2)\n(2, 3)\n", "two routers"},
      {"My network\nA B 1\nB C 2\n", "if it is a title"},
      {"Von;Nach;Kosten\nA;B;7\n", "‹cost_attr=3›"},
      {"A B 1\n\"B C 2\n", "never closed"},
      {"A B x\nB C 2\n", "line 1: the cost \"x\" is not a number"},
      {"A B \x1b[2J\n", "\\x1b[2J"},
      {"source,target,km\nA,B,7\n", "links have \"km\"", {.cost_attr = "miles"}},
  });
}

TEST(EdgeList, RefusesOtherKindsOfFileEvenWhenCostsAreReplaced) {
  const ReadOptions replaced{.ignore_costs = true};
  expect_refusals({
      {"New York Boston\nBoston Chicago\n", "double quotes", replaced},
      {"0 1 2 3\n1 2\n2 3\n", "4 fields", replaced},

      {"1 Oslo\n2 Rome\n#\n1 2\n", "Trivial Graph Format"},

      {"A 1\nB {'weight': 4}\nB 0\n", "no router's name"},
  });
  EXPECT_EQ(reading("A B 5 fibre\nB C 2 radio\n", replaced), "A-B:1 B-C:1");
  EXPECT_THAT(notes("A B 5 fibre\nB C 2 radio\n", replaced),
              testing::HasSubstr("ignored the rest"));
  EXPECT_EQ(reading("9 2\n0 1\n1 2\n"), "0-1:1 1-2:1 2-9:1");
}

TEST(EdgeList, MustMakeAPlausibleNetwork) {
  for (const auto& [file, sign] : std::vector<std::pair<std::string, std::string>>{
           {"P Q 4\nR S 2\n", "no two rows share a router"},
           {"switches 2\nhosts 2\nh1 s1\nh2 s2\ns1 s2\n", "line 1: 2 rows from here on"},
           {"1 Oslo\n2 Rome\n3 Bern\n1 2\n2 3\n", "line 1: 3 rows from here on"},
           {"A B 1\nB C 2\nC D 3\nA C\nA D\n", "line 4: 2 rows from here on"},
           {"P 10.0.0.1 7001\nQ 10.0.0.2 7002\nP Q 4\n", "line 1: 2 rows from here on"},
           {"1 10.0.0.1\n2 10.0.0.1\n", "all addresses"},
           {"localhost 7001\nlocalhost 7002\n", "all addresses"},
           {"1 7001 4\n1 7002 2\n", "all port numbers"},
           {"A B:3\nB C:4\nA C:9\n", "\"B:3\" seems to be a router and more"},
           {"0 UP 1\n0 UP 2\n0 UP 3\n5 DOWN 1\n", "all words"},
           {"1 0.5 0.25\n2 0.5 0.75\n", "all decimals"},
           {"h1-eth0<->s1-eth1 (OK OK)\nh2-eth0<->s1-eth2 (OK OK)\n", "no router's name"},
       }) {
    expect_refusals({{file, sign}, {file, sign, {.ignore_costs = true}}});
    EXPECT_NO_THROW(read(file, {.format = "edges"})) << file;
  }
  expect_readings({
      {"hub 1\nhub 2\n", "1-hub:1 2-hub:1"},
      {"1.0.0.1 1.0.0.3 1500\n1.0.0.2 1.0.0.3 2000\n", "1.0.0.1-1.0.0.3:1500 1.0.0.2-1.0.0.3:2000"},
      {"A C 1500\nB C 2000\n", "A-C:1500 B-C:2000"},
      {"1 2\n2 3\nh1 1\nh2 3\n", "1-2:1 1-h1:1 2-3:1 3-h2:1"},
      {"10.0.0.1 10.0.0.2\n10.0.0.2 r\n", "10.0.0.1-10.0.0.2:1 10.0.0.2-r:1"},
      {"701 3356\n3356 7018\n", "701-3356:1 3356-7018:1"},
      {"from to\nP Q\nR S\n", "P-Q:1 R-S:1"},
  });
}

TEST(EdgeList, FindsTheEndsAmongWordsAndArrows) {
  for (const char* file :
       {"A -> B 3\nB -> C 1\nC -> B 1\nB -> A 3\n", "A -- B 3\nB -- C 1\n",
        "link A B 3\nlink B C 1\n", ",,connect,A,B,3\n,,connect,B,C,1\n", "A B 3 ms\nB C 1 ms\n",
        "A,B,3 ms\nB,C,1ms\n", "A B 3\nB C 1\nEOF\n", "A-End,Z-End,IGP Metric\nA,B,3\nB,C,1\n",
        "Is Is Metric;Side B;Side A\n3;B;A\n1;C;B\n", "ospf_cost;Side B;Side A\n3;B;A\n1;C;B\n"}) {
    EXPECT_EQ(reading(file), "A-B:3 B-C:1") << file;
  }
  EXPECT_EQ(reading("P\tlink\tQ\nQ\tlink\tR\n"), "P-Q:1 Q-R:1");
}

TEST(UnreadFormats, AreNamed) {
  expect_refusals({
      {"4 4 1\n2 4 3 9\n1 4 3 2\n1 9 2 2 4 3\n3 3\n", "METIS"},
      {"% a ring\n4 4\n2 4\n1 3\n2 4\n1 3\n", "METIS"},
      {"name: lab\ntopology:\n  links:\n    - endpoints: [\"p:e1\", \"q:e1\"]\n", "YAML"},
      {"nodes: [r1, r2]\nlinks:\n- r1-r2\n", "YAML"},
      {R"({"project_id": "7", "topology": {"links": [], "nodes": []}})", "GNS3"},
      {"router\nP NA 0 0\nQ NA 0 1\nlink\nP Q 1Mbps 4 1ms\n", "ndnSIM"},
      {"3\nQ 4 7102\nR 2 7103\nS 6 7104\n", "one router's neighbour file"},
      {"P 7101\n2\nQ 4.0 7102\nR 4.0 7103\n", "one router's neighbour file"},
      {"Q 4\nR 4\n", "one router's neighbour file"},
      {"2\n1 5 7101\n2 7 7102\n", "one router's neighbour file"},
      {"Destination,Next hop,Cost\nQ,Q,1\nR,Q,3\n", "one router's routing table"},
      {"nodedef>name VARCHAR\nP,Oslo\nedgedef>a VARCHAR,b VARCHAR\nP,Q\n", "GDF"},
      {"from mininet.topo import Topo\nclass Lab(Topo):\n  def build(self):\n", "Mininet"},
      {"set ns [new Simulator]\n$ns duplex-link $a $b 1Mb 2ms DropTail\n", "ns-2"},
      {"network Lab\n{\n  submodules:\n    a: Node;\n}\n", "OMNeT++"},
      {"GRAPH (#nodes #edges id):\n3 4 geo\n", "GT-ITM"},
      {"<NUMBER OF ZONES> 2\n<END OF METADATA>\n1 2 900 6 ;\n", "TNTP"},
  });
}

TEST(ReadingRules, CompareNamesInComposedFormAndNoteSimilarOnes) {
  const Topology topology = read("Montr\u00e9al A\nMontre\u0301al B\n");
  EXPECT_EQ(outline(topology), "A-Montr\u00e9al:1 B-Montr\u00e9al:1");
  EXPECT_EQ(topology.names.find("Montre\u0301al"), 2);
  EXPECT_EQ(
      reading(R"({"nodes": ["\u00e9", "z"], "links": [{"source": "e\u0301", "target": "z"}]})"),
      "z-\u00e9:1");
  for (const std::string twin : {"KÖLN", "Ｋöln", "Köln."}) {
    EXPECT_THAT(notes("Köln A\nA " + twin + "\n"),
                HasSubstr("kept \"Köln\" and \"" + twin + "\" apart"));
  }
  EXPECT_EQ(notes("Köln A\nA Koln\n"), "");
}

TEST(ReadingRules, TakeZeroAndUnitsInAChosenMeasure) {
  const std::string file = "from,to,dist\nP,Q,0.0\nQ,R,12.25\n";
  EXPECT_EQ(reading(file, {.cost_attr = "dist"}), "P-Q:1 Q-R:1225");
  EXPECT_THAT(notes(file, {.cost_attr = "dist"}), HasSubstr("1 link where \"dist\" is zero"));
  EXPECT_THAT(notes("A B 4ms\n"), HasSubstr("read costs in \"ms\""));
  expect_refusals({{"A B 4ms\nB C 2s\n", "line 2: the cost \"2s\" is not in the unit"},
                   {"A B 4\nB C 2s\n", "not in the unit"},
                   {"from,to,dist\nP,Q,-2\n", "above zero", {.cost_attr = "dist"}}});
}

TEST(ReadingRules, SuggestOnlyWhatCouldBeACost) {
  EXPECT_EQ(
      notes("graph { a -- b [fontsize=9 penwidth=2 bandwidth=10 label=1 km=4] b -- c [label=up] }"),
      "every link costs 1 (‹cost_attr› could name \"km\"); ");
}

TEST(EdgeList, KnowsTheHeadersOfPandasAndOfRoutingTables) {
  EXPECT_EQ(reading(",0,1,2\n0,5,1,3\n1,1,2,4\n"), "1-2:4 1-5:3");
  EXPECT_THAT(notes("0,1,2\n5,1,3\n"), testing::HasSubstr("pandas"));
  EXPECT_EQ(reading("Router,Neighbor\nA,B\nB,C\n"), "A-B:1 B-C:1");
}

TEST(EdgeList, IsNotTakenForSndlibByAName) {
  expect_readings({{"A r?SNDlib\n", "A-r?SNDlib:1"}, {"A B\n?SNDlib B\n", "?SNDlib-B:1 A-B:1"}});
}

TEST(ReadingRules, NumbersRoutersByValueOrElseByBytes) {
  expect_readings({
      {"10 9\n9 100000000000000000000\n", "9-10:1 9-100000000000000000000:1"},
      {"10 9\n9 x\n", "10-9:1 9-x:1"},
      {"a B\nB A\n", "A-B:1 B-a:1"},
      {"1.0e+01 9.0e+00 2.0e+00\n", "9-10:2"},
      {"1.1 1.10\n", "1.1-1.10:1"},
      {"7 07\n", "07-7:1"},
  });
}

TEST(ReadingRules, MergesMirrorsAndDropsWithANote) {
  const std::string file = "A B 5\nB A 7\nA B 4\nB C 2\nD D 0\n";
  EXPECT_EQ(reading(file), "A-B:4/7 B-C:2 D");
  EXPECT_THAT(notes(file), testing::AllOf(HasSubstr("1 self-loop"), HasSubstr("1 parallel link"),
                                          HasSubstr("mirrored 1 link")));
  EXPECT_EQ(notes("A B 1\nB C 2\n"), "");
}

TEST(ReadingRules, ScalesFractionalCosts) {
  expect_readings({
      {"A B 2.0\nB C 1e2\n", "A-B:2 B-C:100"},
      {"A B 2.5\nB C\n", "A-B:25 B-C:10"},
      {"A B 0.30000000000000004\nB C 1.15\n", "A-B:30 B-C:115"},
      {"A B 1.23456\nB C 0.0001\n", "A-B:1235 B-C:1"},
      {"A;B;2,5\nB;C;1,125\n", "A-B:2500 B-C:1125"},
      {"A;B;1.125\nB;C;0.5\n", "A-B:1125 B-C:500"},
      {"A B 2,5\n", "A-B:25"},
      {"A,B,\"1,234.5\"\n", "A-B:12345"},
      {"A;B;1.234,5\n", "A-B:12345"},
      {"A B 0\nB C x\n", "A-B:1 B-C:1", {.ignore_costs = true}},
  });
  EXPECT_EQ(read("A B 2.25\n").cost_scale, 100);
  expect_refusals({
      {"A B 1\nB C 0\n", "line 2: the cost \"0\" is not above zero; mend it, or use ‹costs=1›"},
      {"A B -1\n", "‹costs=1›"},
      {"A B nan\n", "not a number"},
      {"A B 2147483648\n", "above the limit"},
      {"A B 0.5\nB C 300000000\n", "line 2: the cost 300000000, multiplied by 10"},
      {"A;B;1,000\n", "thousands"},
      {"A;B;1.250\nB;C;3\n", "thousands"},
      {"A;B;1.000\nB;C;2,5\n", "thousands"},
  });
}

}  // namespace
}  // namespace dvbench::test
