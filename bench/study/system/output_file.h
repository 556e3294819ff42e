#pragma once

#include <filesystem>
#include <functional>
#include <ostream>
#include <string>
#include <vector>

namespace dvbench::study {

// A file that is either replaced whole or left as it was. "-" is standard output; that, a pipe or a
// device is written directly.
class OutputFile {
 public:
  // Throws Error at once if the file could not be written. `option` names it in messages.
  OutputFile(std::string path, std::string option);

  // Writes beside the file, and moves the result into its place. It can be done again.
  void replace(const std::function<void(std::ostream&)>& write) const;

  const std::string& path() const { return path_; }
  bool is_standard_output() const { return path_ == "-"; }
  // Whether it is written once, in order, and cannot be replaced.
  bool is_stream() const { return target_.empty(); }
  // Where temporary files for it belong.
  std::filesystem::path folder() const;

 private:
  [[noreturn]] void refuse() const;

  std::string path_;
  std::string option_;
  std::string target_;  // the path with its symbolic links resolved
};

// The files of one study, so that none is written over another.
class FileRoles {
 public:
  // Empty paths are ignored. Both throw Error on a clash.
  void reads(const std::string& path, const std::string& option) { add({path, option, false}); }
  void writes(const std::string& path, const std::string& option) { add({path, option, true}); }

 private:
  struct Role {
    std::string path;
    std::string option;
    bool written;
  };

  void add(Role role);

  std::vector<Role> roles_;
};

}  // namespace dvbench::study
