#include <gmock/gmock.h>

#include <sstream>

#include "bench/cli/system/progress.h"
#include "bench/output/escape.h"
#include "bench/output/text/layout.h"
#include "bench/output/text/numbers.h"
#include "bench/study/spec/values.h"
#include "generators/wording.h"

namespace dvbench::output {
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

TEST(TextLayout, AlignsWideLetters) {
  std::ostringstream out;
  TextLayout(out, false).table({{"name", "cost"}, {"東京", "7"}});
  EXPECT_EQ(out.str(), "  name  cost\n  東京     7\n");
}

TEST(Progress, ShowsTheTimeLeft) {
  EXPECT_EQ(cli::progress_line("simulating", 0.5, 0.125),
            "simulating [###############---------------] 50%, 4 s left");
}

TEST(Sizes, TakeDecimalAndBinaryUnits) {
  EXPECT_EQ(study::parse_size("500M"), 500'000'000U);
  EXPECT_EQ(study::parse_size("1.5 GiB"), 3U << 29);
  EXPECT_THROW(study::parse_size("5X"), Error);
}

}  // namespace
}  // namespace dvbench::output
