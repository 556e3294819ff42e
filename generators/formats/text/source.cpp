#include "generators/formats/text/source.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "engine/error.h"
#include "engine/units.h"
#include "generators/formats/text/encoding.h"
#include "generators/formats/text/gzip.h"
#include "generators/parsing.h"
#include "generators/wording.h"

namespace dvbench::formats {
namespace {

// Text copied from Markdown may keep its fence. Blanks in its place keep the lines' numbers.
void blank_out_fence(std::string& text) {
  constexpr std::string_view kFence = "```";
  const std::string_view body = trim(text);
  const std::size_t opening = body.find('\n');
  if (!body.starts_with(kFence) || !body.ends_with(kFence) || opening == body.npos) return;
  char* const start = text.data() + (body.data() - text.data());
  std::fill_n(start, opening, ' ');
  std::fill_n(start + body.size() - kFence.size(), kFence.size(), ' ');
}

}  // namespace

Source::Source(std::string bytes, std::string_view name, const ReadLimits& limits)
    : name_(name), limits_(limits) {
  if (bytes.size() > limits.bytes) {
    fail(nullptr, fmt::format("it is larger than the limit of {} bytes", limits.bytes));
  }
  try {
    // A web server may have packed a packed file again.
    for (int layer = 0; layer < 2 && is_gzip(bytes); ++layer) bytes = gunzip(bytes, limits);
    DecodedText decoded = decode_text(std::move(bytes));
    text_ = std::move(decoded.text);
    blank_out_fence(text_);
    guessed_code_page_ = decoded.guessed_code_page;
  } catch (const Error& error) {
    fail(nullptr, error.what());
  }
}

std::string_view Source::head() const { return trim(text_).substr(0, 1 << 14); }

std::size_t Source::line_number(Location location) const {
  if (location == end() && text_.ends_with('\n')) --location;
  return 1 + static_cast<std::size_t>(std::count(text_.data(), location, '\n'));
}

void Source::fail(Location location, std::string_view reason) const {
  if (location == nullptr) throw Error(fmt::format("{}: {}", name_, reason));
  throw Error(fmt::format("{}, line {}: {}", name_, line_number(location), reason));
}

void Source::refuse_memory(std::uint64_t need, Location location) const {
  fail(
      location,
      fmt::format("this network needs at least {} of memory, and {} is allowed; raise ‹max_memory›",
                  bytes_text(need), bytes_text(limits_.memory)));
}

void Source::check_nesting(std::size_t depth, Location location) const {
  if (depth <= limits_.nesting) return;
  fail(location, fmt::format("this is nested deeper than the limit of {} levels", limits_.nesting));
}

void Source::check_count(std::uint64_t found, std::uint64_t declared, std::string_view noun,
                         Location location) const {
  if (found == declared) return;
  fail(location, fmt::format("this declares {}, but {} follow{}; {}mend the count",
                             counted(declared, noun), found, found == 1 ? "s" : "",
                             found < declared ? "if the file is not cut short, " : ""));
}

std::optional<std::string_view> Lines::next() {
  if (rest_.empty()) return std::nullopt;
  const std::string_view line = rest_.substr(0, rest_.find('\n'));
  if (line.size() > source_->limits().line_bytes) {
    source_->fail(line.data(), fmt::format("this line is longer than the limit of {} bytes",
                                           source_->limits().line_bytes));
  }
  rest_.remove_prefix(std::min(rest_.size(), line.size() + 1));
  return line;
}

}  // namespace dvbench::formats
