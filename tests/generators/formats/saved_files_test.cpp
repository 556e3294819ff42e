#include <zlib.h>

#include <filesystem>
#include <sstream>

#include "generators/formats/write_topology.h"
#include "tests/generators/formats/reading.h"

namespace dvbench::test {
namespace {

using testing::HasSubstr;

std::string gzipped(std::string text) {
  z_stream stream{};
  deflateInit2(&stream, Z_BEST_SPEED, Z_DEFLATED, 16 + MAX_WBITS, 8, Z_DEFAULT_STRATEGY);
  std::string packed(deflateBound(&stream, text.size()), '\0');
  stream.next_in = reinterpret_cast<Bytef*>(text.data());
  stream.avail_in = static_cast<uInt>(text.size());
  stream.next_out = reinterpret_cast<Bytef*>(packed.data());
  stream.avail_out = static_cast<uInt>(packed.size());
  deflate(&stream, Z_FINISH);
  packed.resize(stream.total_out);
  deflateEnd(&stream);
  return packed;
}

std::string replaced(std::string text, std::string_view from, std::string_view to) {
  for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size()) {
    text.replace(at, from.size(), to);
  }
  return text;
}

// Latin-1 text in units of `width` bytes.
std::string widened(const std::string& latin, std::size_t width, bool big_endian) {
  std::string wide(latin.size() * width, '\0');
  for (std::size_t at = 0; at < latin.size(); ++at) {
    wide[at * width + (big_endian ? width - 1 : 0)] = latin[at];
  }
  return wide;
}

std::vector<std::string> ways_of_saving(const std::string& file) {
  const std::string latin = replaced(file, "é", "\xe9");
  return {"\xef\xbb\xbf" + file,
          replaced(file, "\n", "\r\n"),
          replaced(file, "\n", "\r"),
          replaced(file, "\n", "\r\r\n") + "\x1a",
          replaced(file, "\n", " \t\n"),
          replaced(file, " ", "\u00a0"),
          "\n\n" + file + "\n\n",
          file.substr(0, file.size() - 1),
          latin,
          "\xff\xfe" + widened(latin, 2, false),
          "\xfe\xff" + widened(latin, 2, true),
          widened(latin, 2, false),
          widened(latin, 2, true),
          widened(latin, 4, false),
          gzipped(file),
          gzipped(file.substr(0, 9)) + gzipped(file.substr(9)) + std::string(3, '\0')};
}

TEST(Samples, AllHoldTheSameSquare) {
  const std::vector<Link> square{{0, 1, 30}, {0, 3, 120}, {1, 2, 15}, {2, 3, 20}};
  const std::vector<Link> costless{{0, 1}, {0, 3}, {1, 2}, {2, 3}};
  std::size_t files = 0;
  for (const auto& entry : std::filesystem::directory_iterator(SAMPLES_DIR)) {
    EXPECT_EQ(read(read_bytes(entry.path())).network.links(),
              entry.path().stem() == "costless" ? costless : square)
        << entry.path();
    ++files;
  }
  EXPECT_GE(files, input_formats().size());
}

TEST(Files, ThatCannotBeReadAreNamed) {
  EXPECT_THAT([] { read_bytes("/no/such/file"); },
              testing::ThrowsMessage<Error>(HasSubstr("cannot read /no/such/file: No such file")));
  EXPECT_THAT([] { read_bytes(SAMPLES_DIR); },
              testing::ThrowsMessage<Error>(HasSubstr("directory")));
}

TEST(SavedFiles, ReadAsTheCleanFileInEveryFormat) {
  for (const auto& [file, expected] : std::vector<std::pair<std::string, std::string>>{
           {"from to cost\né z 3\n", "z-é:3"},
           {"<graphml>\n<graph><edge source='é' target='z' cost='3'/></graph></graphml>\n",
            "z-é:3"},
           {"graph [\nnode [ id \"é\" ] node [ id \"z\" ]\nedge [ source \"é\" target \"z\" cost 3 "
            "] ]\n",
            "z-é:3"},
           {"graph {\né -- z [cost=3]\n}\n", "z-é:3"},
           {"{\"links\": [\n{\"source\": \"é\", \"target\": \"z\", \"cost\": 3}]}\n", "z-é:3"},
           {"?SNDlib\nNODES ( é z )\nLINKS ( L ( é z ) 0 0 3 0 ( ) )\n", "z-é:3"},
           {"é\nz\n\né z 3\n", "z-é:3"},
           {"c é\np sp 2 1\na 1 2 3\n", "1-2:3"},
           {"%%MatrixMarket matrix coordinate real general\n2 2 1\n1 2 3\n", "1-2:3"},
           {"NODES 2\nlabel x y\né 0 0\nz 0 0\nEDGES 1\ne 0 1 3 9 9\n", "0-1:3"},
           {"2 1\n1 2 3\n1\n", "1-2:3"},
           {"2\né z\né z 3\nEND\n", "z-é:3"},
           {",é,z\né,0,3\nz,3,0\n", "z-é:3"},
           {"é: z=3\nz: é=3\n", "z-é:3"},
           {"*Vertices 2\n1 \"é\"\n*Edges\n1 2 3\n", "1-2:3"},
           {"2 1\n0 50 60\n1 70 80\n0 1 3\n", "0-1:3"},
           {"1 @é (1) -> <2> =a r0\n2 @z (1) -> <1> =b r0\n", "1-2:1"},
           {"Topology: ( 2 Nodes, 1 Edges )\nNodes: ( 2 )\n0 1 1\n1 2 2\nEdges: ( 1 )\n0 0 1 3\n",
            "0-1:1"},
           {"<gexf><graph><nodes>\n<node id='é'/></nodes></graph></gexf>\n", "é"},
       }) {
    for (const std::string& saved : ways_of_saving(file))
      EXPECT_EQ(reading(saved), expected) << saved;
  }
}

TEST(SavedFiles, CodePagesAreDeclaredOrNoted) {
  EXPECT_EQ(reading("\x80 \x9f 1\n"), "Ÿ-€:1");
  EXPECT_THAT(notes("\x80 \x9f 1\n"), HasSubstr("Windows-1252"));
  EXPECT_EQ(reading("<?xml version='1.0' encoding='windows-1251'?><graphml><graph><node "
                    "id='\xdf'/></graph></graphml>"),
            "Я");
}

TEST(SavedFiles, BinaryAndDamagedFilesAreNamedAsSuch) {
  const std::string packed = gzipped("A B 1\nB C 2\n");
  expect_refusals({
      {packed.substr(0, packed.size() - 3), "cut short"},
      {packed + "junk", "damaged"},
      {"PK\3\4....", "save the sheet as CSV"},
      {"BZh91AY&SY..", "bzcat"},
      {"\xff\xfe" + widened("A B 1", 2, false) + "x", "UTF-16"},
      {std::string(100, 'a') + '\0', "binary"},
  });
}

TEST(Limits, AreEnforced) {
  const auto nested = [](const std::string& start, const std::string& level) {
    std::string file = start;
    for (int depth = 0; depth < 200; ++depth) file += level;
    return file;
  };
  expect_refusals({
      {"A B\nB C\n",
       "line 2: the file has more than the limit of 2 routers",
       {.limits = {.routers = 2}}},
      {"p sp 99999999999 0\n", "limit of 50000000 routers"},
      {"A B\nA A\n", "limit of 1 links", {.limits = {.links = 1}}},
      {"graph { {a b} -- {c d} }", "limit of 3 links", {.limits = {.links = 3}}},
      {gzipped(std::string(9000, '\n')), "unpacks to more", {.limits = {.bytes = 1000}}},
      {"A B\n" + std::string(2 << 20, 'x'), "line 2: this line is longer"},
      {nested("graph {", "{"), "nested deeper"},
      {nested("graph [", " a ["), "nested deeper"},
      {nested("{\"a\":", "["), "nested deeper"},
      {nested("<graphml>", "<graph><data>") + nested("", "</data></graph>") + "</graphml>",
       "nested deeper"},
  });
}

TEST(Limits, DeclaredSizesMustFitTheMemory) {
  for (const char* file : {
           "p sp 49000000 1\na 1 2 1\n",
           "%%MatrixMarket matrix coordinate real general\n49000000 49000000 1\n1 2 1\n",
           "49000000 1\n1 2 1\n",
           "49000000\n1 2 1\n",
           "49000000\n1: 2, 3\n2: 1\n",
           "*Vertices 49000000\n*Edges\n1 2\n",
           "*Vertices 2000000\n2000000 \"last\"\n",
           "NODES 49000000\nlabel x y\n",
           "Topology: ( 49000000 Nodes, 1 Edges )\nNodes: ( 49000000 )\n",
       }) {
    expect_refusals(
        {{file, "200 MB is allowed; raise ‹max_memory›", {.limits = {.memory = 200'000'000}}}});
  }
  const ReadLimits small{.memory = 5000};
  std::string routers;
  for (int router = 0; router < 20; ++router) routers += ' ' + std::to_string(router);
  expect_refusals({
      {"49000000 1\n0 5 5\n", "‹max_memory›", {.format = "inet", .limits = small}},
      {"graph { {" + routers + "} -- {" + routers + "} }", "‹max_memory›", {.limits = small}},
      {gzipped(std::string(9000, '\n')), "‹max_memory›", {.limits = small}},
  });
  EXPECT_EQ(reading("p sp 2 1\na 1 2 1\n", {.limits = small}), "1-2:1");
  EXPECT_THAT([] { read_bytes(SAMPLES_DIR "/square.gml", {.memory = 10}); },
              testing::ThrowsMessage<Error>(HasSubstr("raise ‹max_memory›")));
}

TEST(Writers, GiveBackTheSameNetwork) {
  for (const char* file : {
           "0 1 3\n1 2 1\n",
           "\"?SNDlib\" \"a:\"\n",
           "graph { \"*Vertices\" -- 3 }",
           "graph { dest -- nexthop }",
           "graph { from -- \"mininet.topo\" }",
           "graph { B -- \"1: =A=0\" }",
           "graph { 1.0 -- 10.0 -- 2.0 }",
           "3 2 1\n1 2 5\n2 1 2.25\n",
           "\"a \"\"b\"\"\",<c&d>,1\n\"#e\",\"f\\\\\",2\n\"#e\",<c&d>,1\n",
           "\"g,h;i\",\"j\nk\",3\nnode,-,4\nsource,target,5\nnode,target,1\n",
           "graph { \"sep=\" -- z }",
       }) {
    const Topology original = read(file);
    for (const auto format : {NetworkFormat::kEdges, NetworkFormat::kCsv, NetworkFormat::kGraphml,
                              NetworkFormat::kDot}) {
      std::ostringstream out;
      EXPECT_THAT(write_topology(out, original, format), testing::IsEmpty());
      EXPECT_EQ(reading(out.str()), outline(original)) << out.str();
      EXPECT_EQ(read(out.str()).cost_scale, original.cost_scale);
    }
  }
}

TEST(Writers, KeepBackslashesAsGraphvizDoes) {
  const Topology original = read(R"(graph { "x\\y" -- p; "x\y" -- q })");
  EXPECT_EQ(outline(original), R"(p-x\\y:1 q-x\y:1)");
  std::ostringstream out;
  write_topology(out, original, NetworkFormat::kDot);
  EXPECT_THAT(out.str(), testing::AllOf(HasSubstr(R"("x\\y";)"), HasSubstr(R"("x\y";)")));
  EXPECT_THAT([&] { write_topology(out, read("a b\\\n"), NetworkFormat::kDot); },
              testing::ThrowsMessage<Error>(HasSubstr("‹format=graphml›")));
}

TEST(Writers, KeepLoneRoutersAndLabelsOrSayThatTheyCannot) {
  const Topology original = read("graph { a -- b; c [label=\"<C>\" pos=\"1.5,-2\"] }");
  for (const auto format : {NetworkFormat::kGraphml, NetworkFormat::kDot}) {
    std::ostringstream out;
    write_topology(out, original, format);
    const Topology copy = read(out.str());
    EXPECT_EQ(copy.names.display(2), "c (<C>)");
    EXPECT_THAT(copy.positions[2], testing::Optional(testing::FieldsAre(1.5, -2)));
  }
  std::ostringstream out;
  EXPECT_THAT(write_topology(out, original, NetworkFormat::kEdges),
              testing::Contains(HasSubstr("1 router with no link")));
  EXPECT_THROW(write_topology(out, read("graph { a -- \"#N/A\" }"), NetworkFormat::kCsv), Error);
  EXPECT_THROW(write_topology(out, read("graph { a }"), NetworkFormat::kEdges), Error);
  EXPECT_THROW(write_topology(out, read("graph [ node [ id \"a&#160;b\" ] ]"), NetworkFormat::kDot),
               Error);
}

}  // namespace
}  // namespace dvbench::test
