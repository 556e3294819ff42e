#pragma once

#include <filesystem>
#include <string>

namespace dvbench::study {

// A new empty file, which is removed when this goes.
class TemporaryFile {
 public:
  explicit TemporaryFile(const std::filesystem::path& folder);
  TemporaryFile(const TemporaryFile&) = delete;
  TemporaryFile& operator=(const TemporaryFile&) = delete;
  ~TemporaryFile();

  // If not, errno says why.
  bool exists() const { return !path_.empty(); }
  const std::string& path() const { return path_; }

 private:
  std::string path_;
};

// For a signal handler that is about to end the program.
void remove_temporary_files();

}  // namespace dvbench::study
