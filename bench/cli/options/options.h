#pragma once

#include <functional>
#include <list>
#include <string>
#include <vector>

namespace dvbench::cli {

// One option, declared once. The parser, the help and the record of a command all come from it.
struct Option {
  std::string name;   // "--nodes"; without dashes, a positional argument
  std::string value;  // what the help calls its value; empty for a flag
  std::string help;
  std::string group;
  // Called for each occurrence, in the order of the command line. If it throws Error, the option's
  // name is put before the message.
  std::function<void(const std::string&)> set;
  // Whether a result records it in the command that repeats the result.
  bool recorded = true;
  // The values that it takes, if they are a fixed few.
  std::vector<std::string> choices;
  // How many values each occurrence takes; `set` is called for each.
  int values = 1;

  int taken = 0;  // values so far

  bool given() const { return taken != 0; }

  bool is_positional() const { return !name.starts_with('-'); }
  // The help, with the choices.
  std::string description() const;
};

class Options {
 public:
  // The heading in the help for the options that are added next.
  void group(std::string title) { group_ = std::move(title); }

  Option& add(std::string name, std::string value, std::string help,
              std::function<void(const std::string&)> set);
  Option& flag(std::string name, std::string help, bool& target);
  // `set` gets the position of the value in `choices`.
  Option& choice(std::string name, std::string value, std::string help,
                 std::vector<std::string> choices, std::function<void(std::size_t)> set);

  // Takes one occurrence from the command line.
  void apply(Option& option, const std::string& value);
  // The recorded options as they were given, with their values.
  const std::vector<std::string>& recorded() const { return recorded_; }

  std::list<Option>& all() { return all_; }
  const std::list<Option>& all() const { return all_; }

 private:
  std::list<Option> all_;
  std::string group_;
  std::vector<std::string> recorded_;
};

}  // namespace dvbench::cli
