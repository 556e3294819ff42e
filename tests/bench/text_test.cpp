#include <gmock/gmock.h>

#include <sstream>

#include "bench/cli/progress.h"
#include "bench/cli/values.h"
#include "bench/report/escape.h"
#include "bench/report/numbers.h"
#include "bench/report/page.h"
#include "generators/wording.h"

namespace dvbench::report {
namespace {

TEST(Escaping, KeepsNamesAsText) {
  EXPECT_EQ(terminal_text("Z\xc3\xbcrich\x1b[2J\xc2\x9b\xff"), "Z\xc3\xbcrich\\x1b[2J\\u009b\\xff");
  EXPECT_EQ(csv_field("a,\"b\""), "\"a,\"\"b\"\"\"");
  EXPECT_EQ(csv_field(" @SUM(1)"), "\"' @SUM(1)\"");
  EXPECT_EQ(csv_field("-12"), "-12");
  EXPECT_EQ(command_text({"--event", "it's"}), "dvbench --event 'it'\\''s'");
  EXPECT_EQ(markdown_text("a|<b>"), "a\\|\\<b\\>");
}

TEST(Numbers, RoundIntoTheNextUnit) {
  EXPECT_EQ(grouped(1234567), "1,234,567");
  EXPECT_EQ(magnitude(999'600'000), "1.00 billion");
  EXPECT_EQ(duration_text(0.9996), "1.00 s");
  EXPECT_EQ(duration_text(200), "3 min 20 s");
  EXPECT_EQ(percent(0.0001), "<0.1%");
}

TEST(Page, AlignsWideLetters) {
  std::ostringstream out;
  Page(out, false).table({{"name", "cost"}, {"東京", "7"}});
  EXPECT_EQ(out.str(), "  name  cost\n  東京     7\n");
}

TEST(Progress, ShowsTheTimeLeft) {
  EXPECT_EQ(cli::progress_line("simulating", 0.5, 0.125),
            "simulating [###############---------------] 50%, 4 s left");
}

TEST(Sizes, TakeDecimalAndBinaryUnits) {
  EXPECT_EQ(cli::parse_size("500M"), 500'000'000U);
  EXPECT_EQ(cli::parse_size("1.5 GiB"), 3U << 29);
  EXPECT_THROW(cli::parse_size("5X"), Error);
}

}  // namespace
}  // namespace dvbench::report
