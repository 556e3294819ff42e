#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "generators/formats/read_limits.h"

namespace dvbench::formats {

// A location in a Source's text, or null for the file as a whole. Lines are only counted for a
// message.
using Location = const char*;

// A file as clean text, however it was packed and encoded. Every reader starts from one.
class Source {
 public:
  Source(std::string bytes, std::string_view name, const ReadLimits& limits = {});
  Source(const Source&) = delete;
  Source& operator=(const Source&) = delete;

  std::string_view text() const { return text_; }
  // Enough of the start to know a format by, without leading blanks.
  std::string_view head() const;
  Location end() const { return text_.data() + text_.size(); }
  const ReadLimits& limits() const { return limits_; }
  bool guessed_code_page() const { return guessed_code_page_; }

  std::size_t line_number(Location location) const;
  // Throws Error with the file's name and the line.
  [[noreturn]] void fail(Location location, std::string_view reason) const;
  // Refuses the file if it and `bytes` more would not fit the memory that is allowed.
  void check_memory(std::uint64_t bytes, Location location) const {
    if (text_.size() + bytes > limits_.memory) refuse_memory(text_.size() + bytes, location);
  }
  void check_nesting(std::size_t depth, Location location) const;
  // Refuses a file that holds more or fewer of something than it declares at `location`.
  void check_count(std::uint64_t found, std::uint64_t declared, std::string_view noun,
                   Location location) const;

 private:
  [[noreturn]] void refuse_memory(std::uint64_t need, Location location) const;

  std::string name_;
  ReadLimits limits_;
  std::string text_;
  bool guessed_code_page_ = false;
};

// Goes through a Source's lines.
class Lines {
 public:
  explicit Lines(const Source& source) : Lines(source, source.text()) {}
  Lines(const Source& source, std::string_view part) : source_(&source), rest_(part) {}

  // The next line without its line end; nothing after the last.
  std::optional<std::string_view> next();

 private:
  const Source* source_;
  std::string_view rest_;
};

}  // namespace dvbench::formats
