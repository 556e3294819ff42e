#include "generators/formats/event_reader.h"

#include <array>
#include <set>

#include "tests/generators/formats/reading.h"

namespace dvbench::test {
namespace {

using testing::HasSubstr;

// The phases of an events file as text, or the message with which it is refused.
std::string events_of(const std::string& file, const Topology& topology, std::uint64_t seed = 1) {
  EventReader reader(topology, seed);
  try {
    reader.add_file(file, "events");
  } catch (const Error& error) {
    return error.what();
  }
  std::string text;
  for (const Phase& phase : reader.phases()) text += phase_text(phase, topology.names) + '\n';
  return text;
}

std::string events_of(const std::string& file) {
  return events_of(file, read("A B\nB C\nC \"New York; NY\"\nC random\n"));
}

TEST(Events, ReadBackAsTheyAreWritten) {
  const std::string file =
      "fail-link A B; fail-router C\n"
      "at 200s restore-link B A; restore-router C\n"
      "set-cost A C 7; fail-link C A; set-one-way-cost C A 9\n"
      "send A; lose C \"New York; NY\"; fail-router \"random\"\n";
  EXPECT_EQ(events_of(file), file);
}

TEST(Events, MayBeSavedInManyWays) {
  for (const char* file : {
           "\xef\xbb\xbf# outage\r\n\r\n  Fail-Link\tA  B ;set_cost B C 2.0; # dearer\r\n",
           "\"fail-link A B; set-cost B C 2\",,\n,,\n",
           "fail-link,A,B,set-cost,B,C,2\n",
           "fail-link;A;B;;set-cost;B;C;2\n",
           "fail-link “A” \"B\"; set-cost B C 2",
       }) {
    EXPECT_EQ(events_of(file), "fail-link A B; set-cost B C 2\n") << file;
  }
}

TEST(Events, MayHaveAHeader) {
  EXPECT_EQ(events_of("Event,A,B,Cost\nfail-link,A,B,\n"), "fail-link A B\n");
  EXPECT_EQ(events_of("Monday's outage\n\nEvent,A,B\nfail-link,A,B\n"), "fail-link A B\n");
  EXPECT_THAT(events_of("Monday's outage\nfail-link A B\n"), HasSubstr("put # before a title"));
}

TEST(Events, AreReadByTheirHeader) {
  const Topology topology = read("A,B\nB,New York\n");
  for (const char* file : {
           "cost,b,a,event\n20,B,New York,set-cost\n,,A,fail-router\n",
           "event,a,b,cost,Remarks\nset-cost,New York,B,20,seen\nfail-router,A,,,\"seen, twice\"\n",
           "event\ta\tb\tcost\nset-cost\tNew York\tB\t20\nfail-router\tA\t\t\n",
           "set-cost\tNew York\tB\t20\nfail-router\tA\t\t\n",
           "No;Action;Router;From;To;Metric\n1;set-cost;;New York;B;20\n2;fail-router;A;;;\n",
           "event,eins,zwei,drei\nset-cost,New York,B,20\nfail-router,A\n",
           "event,remarks\n\"set-cost \"\"New York\"\" B 20\",seen\nfail-router A,seen\n",
           "event,a,b\nset-cost \"New York\" B 20\nfail-router A\n",
       }) {
    EXPECT_EQ(events_of(file, topology), "set-cost \"New York\" B 20\nfail-router A\n") << file;
  }
  EXPECT_EQ(events_of("at,event,a\n30,send,A\n1min,send,B\n"), "at 30s send A\nat 60s send B\n");
  EXPECT_EQ(events_of("event,router,Time (ms)\nsend,A,500\n"), "at 0.5s send A\n");
}

TEST(Events, AreRefusedWithTheirPlaceAndTheWayOut) {
  for (const auto& [file, message] : std::vector<std::pair<std::string, std::string>>{
           {"send A\nbreak A B", "events, line 2: \"break\" is not an event; the events are"},
           {"fail-link A", "expected \"fail-link A B\""},
           {"fail-router New York", "double quotes"},
           {"fail-router a", "did you mean \"A\"?"},
           {"fail-router New", "did you mean \"New York; NY\"?"},
           {"fail-link A C", "no link between \"A\" and \"C\"; the first is linked to \"B\""},
           {"set-one-way-cost A C 2", "no link between"},
           {"set-one-way-cost A B", "expected \"set-one-way-cost A B COST\""},
           {"event,a,b\nfail-router,A,B", "line 2: expected \"fail-router A\""},
           {"set-cost A A 1", "two different routers"},
           {"set-cost A B 2.5", "whole number"},
           {"set-cost A B 1,000", "whole number"},
           {"set-cost A B 2147483648", "whole number"},
           {"set-cost A B -1", "use fail-link"},
           {"send \"A", "never closed"},
           {"at soon send A", "not a time"},
           {"at 5s", "an event must follow"},
           {"at 5s send A\nat 4s send B", "order of time"},
           {"# none\n", "holds no events"},
       }) {
    EXPECT_THAT(events_of(file), HasSubstr(message));
  }
}

TEST(Events, AreReadOnceTheAdviceIsFollowed) {
  for (const auto& [file, advice, mended, phases] : std::vector<std::array<std::string, 4>>{
           {"fail-router New York; NY", "double quotes", "fail-router \"New York; NY\"",
            "fail-router \"New York; NY\"\n"},
           {"fail-router a", "did you mean \"A\"", "fail-router A", "fail-router A\n"},
           {"fail-link A C", "linked to \"B\"", "fail-link A B", "fail-link A B\n"},
           {"set-cost A B -1", "use fail-link", "fail-link A B", "fail-link A B\n"},
           {"Outage\nsend A", "put # before a title", "#Outage\nsend A", "send A\n"},
           {"at soon send A", "2min", "at 2min send A", "at 120s send A\n"},
           {"at 5s send A\nat 4s send B", "order of time", "at 4s send B\nat 5s send A",
            "at 4s send B\nat 5s send A\n"},
           {"at 4s send A; at 5s send B", "a phase of its own", "at 4s send A\nat 5s send B",
            "at 4s send A\nat 5s send B\n"},
       }) {
    EXPECT_THAT(events_of(file), HasSubstr(advice));
    EXPECT_EQ(events_of(mended), phases);
  }
}

TEST(Events, RandomFailuresFollowTheSeedAndSpareWhatIsDown) {
  const Topology topology = read("A B\nB C\nC D\n");
  std::set<std::string> chosen;
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    const std::string file = "fail-router D; set-cost A C 1; fail-link A B\nfail-link random";
    const std::string text = events_of(file, topology, seed);
    EXPECT_EQ(text, events_of(file, topology, seed));
    chosen.insert(text.substr(text.find('\n') + 1));
  }
  EXPECT_THAT(chosen, testing::ElementsAre("fail-link A C\n", "fail-link B C\n"));
  EXPECT_THAT(events_of("fail-router random; fail-link random", read("A B")),
              HasSubstr("no link is up"));
}

TEST(Events, TimesHaveUnits) {
  EXPECT_EQ(parse_seconds("30"), 30);
  EXPECT_EQ(parse_seconds("200ms"), 0.2);
  EXPECT_EQ(parse_seconds("50us"), 50e-6);
  EXPECT_EQ(parse_seconds("2m"), 120);
  EXPECT_EQ(parse_seconds("1.5 min"), 90);
  EXPECT_EQ(parse_seconds("1h"), 3600);
  for (const char* text : {"", "s", "-1", "inf", "3d"}) EXPECT_THROW(parse_seconds(text), Error);
}

TEST(RouterNames, PreferANameThenAUniqueLabel) {
  const RouterNames names({"0", "1", "2", "3"}, {"Oslo", "Bern", "Bern", "0"});
  EXPECT_EQ(names.find("0"), 0);
  EXPECT_EQ(names.find("Oslo"), 0);
  EXPECT_EQ(names.display(1), "1 (Bern)");
  EXPECT_THAT([&] { names.find("Bern"); },
              testing::ThrowsMessage<Error>(HasSubstr("use an id: \"1\", \"2\"")));
  EXPECT_EQ(RouterNames(5, 1).find("5"), 4);
  EXPECT_THAT([] { RouterNames(5).find("5"); }, testing::ThrowsMessage<Error>(HasSubstr("0 to 4")));
}

}  // namespace
}  // namespace dvbench::test
