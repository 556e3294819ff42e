// Node-link JSON, as NetworkX and D3 write it: {"nodes": [{"id": ...}], "links": [{"source": ...,
// "target": ...}]}, with "edges" as another name for "links". People also write a link as
// ["A", "B", 4], and the list of links alone.

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <deque>
#include <istream>
#include <nlohmann/json.hpp>
#include <streambuf>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "generators/formats/edges/end_columns.h"
#include "generators/formats/json/json_adjacency.h"
#include "generators/formats/readers.h"
#include "generators/parsing.h"
#include "generators/wording.h"

namespace dvbench::formats {
namespace {

// Python writes single quotes, NaN and Infinity, which JSON lacks. Text of the same length stands
// in for them.
std::string without_python_syntax(std::string_view text) {
  std::string json(text);
  char quote = '\0';  // that opened the string
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (quote == '\0' && (text.substr(at, 2) == "//" || text.substr(at, 2) == "/*")) {
      at = std::min(text.find(text[at + 1] == '/' ? "\n" : "*/", at + 2), text.size());
      continue;
    }
    const bool opens = quote == '\0' && (text[at] == '"' || text[at] == '\'');
    if (opens || text[at] == quote) {
      quote = opens ? text[at] : '\0';
      json[at] = '"';
    }
    if (quote != '\0') {
      at += text[at] == '\\' ? 1 : 0;
      continue;
    }
    for (const std::string_view word : {"NaN", "-Infinity", "Infinity"}) {
      if (text[at] != word.front() || !text.substr(at).starts_with(word)) continue;
      json.replace(at, word.size(),
                   fmt::format("{:{}}", word == "NaN" ? "\"\"" : "\"inf\"", word.size()));
      at += word.size() - 1;
    }
  }
  return json;
}

// Lets the handler see how far the parser has read.
class JsonCursor : public std::streambuf {
 public:
  explicit JsonCursor(std::string_view text) : json_(without_python_syntax(text)), text_(text) {
    setg(json_.data(), json_.data(), json_.data() + json_.size());
  }
  std::string_view json() const { return json_; }
  Location location() const { return text_.data() + (gptr() - eback()); }

 private:
  std::string json_;
  std::string_view text_;
};

// Takes the parser's events as they come, so that no tree is built.
class NodeLinkHandler : public nlohmann::json_sax<nlohmann::json> {
 public:
  NodeLinkHandler(TopologyBuilder& builder, const JsonCursor& cursor)
      : builder_(builder), cursor_(cursor), lists_nodes_(contains(cursor.json(), "\"nodes\"")) {}

  bool null() override { return value(""); }
  bool boolean(bool flag) override { return value(flag ? "true" : "false"); }
  bool number_integer(std::int64_t number) override { return value(std::to_string(number)); }
  bool number_unsigned(std::uint64_t number) override { return value(std::to_string(number)); }
  bool number_float(double /*number*/, const std::string& text) override { return value(text); }
  bool string(std::string& text) override { return value(text); }
  bool binary(binary_t& /*bytes*/) override { return true; }
  bool key(std::string& name) override {
    open_.back().key = name;
    if (open_.size() == 2 && open_[0].key == "topology" && name == "computes") is_gns3_ = true;
    return true;
  }

  bool start_object(std::size_t /*size*/) override {
    if (open_.size() == kListDepth) start_item();
    open(false);
    return true;
  }
  bool end_object() override {
    open_.pop_back();
    if (open_.size() == kListDepth && list_ == List::kNodes) add_node();
    if (open_.size() == kListDepth && list_ == List::kLinks) add_link();
    return true;
  }

  bool start_array(std::size_t /*size*/) override {
    if (open_.empty()) open_.push_back({false, "links"});
    if (open_.size() == 1) start_list();
    if (open_.size() == kListDepth && list_ == List::kNodes) fail("expected an object, not a list");
    if (open_.size() == kListDepth) start_item();
    open(true);
    return true;
  }
  // An array within an item is a position or a name, which is written as Python's tuple.
  bool end_array() override {
    const std::string tuple = '(' + open_.back().key + ')';
    open_.pop_back();
    if (open_.size() == 1) list_ = List::kOther;
    if (open_.size() == kListDepth && list_ == List::kLinks) add_link();
    return open_.size() <= kListDepth || value(tuple);
  }

  bool parse_error(std::size_t /*offset*/, const std::string& /*token*/,
                   const nlohmann::json::exception& fault) override {
    std::string_view reason = fault.what();
    for (const std::string_view lead : {"] ", " - "}) {
      if (contains(reason, lead)) reason.remove_prefix(reason.find(lead) + lead.size());
    }
    fail(fmt::format("the JSON is broken or cut short ({})",
                     reason.substr(0, reason.find_first_of(";:"))));
  }

  void finish() {
    if (!has_links_ && is_gns3_) {
      builder_.source().fail(
          nullptr,
          "this is a GNS3 project, which is not read; list its links as lines \"A B cost\"");
    }
    if (!has_links_ && has_schema_) {
      builder_.source().fail(nullptr,
                             "this seems to be a saved result, not a network; give it to "
                             "dvbench report or dvbench check");
    }
    if (!has_links_ && !read_json_adjacency(cursor_.json(), builder_)) {
      builder_.source().fail(nullptr,
                             R"(this JSON has no list "links" or "edges" at its top; write one )"
                             R"(such as "links": [{"source": "A", "target": "B", "cost": 3}])");
    }
    const bool by_index = ends_are_indices();
    if (by_index) builder_.note("took each link's ends as indices into the list of nodes");
    const auto router_of = [&](std::uint32_t end, Location location) {
      const std::string_view name = ends_.name(end);
      if (by_index) return static_cast<RouterId>(*parse_whole(name));
      return nodes_ == 0 ? builder_.router(name, location) : builder_.declared(name, location);
    };
    for (; !links_.empty(); links_.pop_front()) {
      const auto& [from, to, cost, location] = links_.front();
      builder_.add_link(router_of(from, location), router_of(to, location),
                        directed_ ? Direction::kOneWay : Direction::kBothWays, cost, location);
    }
  }

 private:
  enum class List : std::uint8_t { kOther, kNodes, kLinks };
  static constexpr std::size_t kListDepth = 2;

  struct Open {
    bool array;
    std::string key;  // the latest; in an array, the values so far
  };
  // Links wait for the end of the file, since nodes and "directed" may follow them.
  struct Pending {
    std::uint32_t from;
    std::uint32_t to;
    std::string cost;
    Location location;
  };

  [[noreturn]] void fail(std::string_view reason) const {
    builder_.source().fail(cursor_.location(), reason);
  }

  void open(bool array) {
    builder_.source().check_nesting(open_.size() + 1, cursor_.location());
    open_.push_back({array});
  }

  void start_list() {
    const std::string& name = open_.back().key;
    if (name == "nodes" || (name == "routers" && !lists_nodes_)) list_ = List::kNodes;
    if (name != "links" && name != "edges") return;
    if (!links_.empty()) fail("this is a second list of links; keep \"links\" or \"edges\"");
    list_ = List::kLinks;
    has_links_ = true;
  }

  void start_item() {
    attributes_.clear();
    item_location_ = cursor_.location();
  }

  bool value(std::string_view text) {
    const std::size_t depth = open_.size();
    if (depth == 1 && open_.back().key == "directed") directed_ = is_one_of(text, {"true", "1"});
    if (depth == 1 && open_.back().key == "schema") has_schema_ = true;
    if (depth == 1 && open_.back().key == "project_id") is_gns3_ = true;
    if (list_ == List::kOther) return true;
    if (depth == kListDepth) {
      if (list_ == List::kLinks) fail("expected a link such as {\"source\": 0, \"target\": 1}");
      builder_.declare(trim(text), cursor_.location());
      ++nodes_;
    } else if (depth == kListDepth + 1 && open_.back().array) {
      constexpr std::array kFields{"source", "target", "weight"};
      if (attributes_.size() >= kFields.size()) fail(R"(expected a link such as ["A", "B", 3])");
      attributes_.emplace_back(kFields.at(attributes_.size()), trim(text));
    } else if (std::string& key = open_.back().key; open_.back().array) {
      key.append(key.empty() ? "" : ", ").append(text);
    } else if (depth == kListDepth + 1 ||
               (depth == kListDepth + 2 &&
                is_one_of(open_[kListDepth].key, {"", "data", "attributes", "properties"}))) {
      attributes_.emplace_back(key, trim(text));
    }
    return true;
  }

  // The first of these that the item has. One in another letter case counts only failing that.
  std::string_view attribute(std::initializer_list<std::string_view> names) const {
    for (const bool exact : {true, false}) {
      for (const std::string_view name : names) {
        for (const auto& [key, text] : attributes_) {
          if (exact ? key == name : same_word(key, name)) return text;
        }
      }
    }
    return "";
  }

  void add_node() {
    const std::string_view own_id = attribute({"id", "key", "node_id", "nodeid"});
    const std::string_view id = own_id.empty() ? attribute({"name"}) : own_id;
    const bool repeated_name = own_id.empty() && builder_.find(id);
    const RouterId router = builder_.declare(
        id.empty() || repeated_name ? std::to_string(nodes_) : std::string(id), item_location_);
    // Keys in lower case come last, and so win.
    std::stable_partition(attributes_.begin(), attributes_.end(),
                          [](const auto& entry) { return entry.first != lower_case(entry.first); });
    for (const auto& [key, text] : attributes_) builder_.describe(router, key, text);
    ++nodes_;
  }

  void add_link() {
    std::string_view from = attribute({"source", "from", "src"});
    std::string_view to = attribute({"target", "to", "dst"});
    if (from.empty() || to.empty()) std::tie(from, to) = ends_by_other_names();
    CostText cost;
    for (const auto& [key, text] : attributes_) {
      if (text.data() != from.data() && text.data() != to.data())
        builder_.costs().offer(cost, key, text);
    }
    builder_.expect_links(links_.size() + 1, item_location_);
    links_.push_back({ends_.add(from), ends_.add(to), std::move(cost.text), item_location_});
  }

  std::pair<std::string_view, std::string_view> ends_by_other_names() const {
    std::vector<std::string> keys;
    keys.reserve(attributes_.size());
    for (const auto& entry : attributes_) keys.push_back(entry.first);
    const auto ends = find_end_columns(keys);
    if (!ends)
      builder_.source().fail(item_location_, "this link lacks its source or its target; add it");
    return {attributes_[ends->source].second, attributes_[ends->target].second};
  }

  // D3 and early NetworkX give an end as its index in the list of nodes. That is only assumed
  // where no end is a node's id.
  bool ends_are_indices() const {
    for (std::uint32_t end = 0; end < ends_.size(); ++end) {
      const std::string_view name = ends_.name(end);
      if (builder_.find(name) || parse_whole(name).value_or(nodes_) >= nodes_) return false;
    }
    return ends_.size() > 0;
  }

  TopologyBuilder& builder_;
  const JsonCursor& cursor_;
  bool lists_nodes_;  // if not, "routers" may list them
  std::vector<Open> open_;
  List list_ = List::kOther;
  std::vector<std::pair<std::string, std::string>> attributes_;
  Location item_location_ = nullptr;
  std::uint64_t nodes_ = 0;
  NameIndex ends_;
  std::deque<Pending> links_;
  bool has_links_ = false;
  bool has_schema_ = false;
  bool is_gns3_ = false;
  bool directed_ = false;
};

}  // namespace

bool is_json(const Source& source) {
  std::string_view head = source.head();
  while (head.starts_with("//") && contains(head, "\n")) head = trim(head.substr(head.find('\n')));
  if (!head.starts_with('{') && !head.starts_with('[')) return false;
  // Rows of numbers in brackets are a matrix.
  const std::size_t inside = head.find_first_not_of("[{ \t\n");
  if (inside != std::string_view::npos && is_digit(head[inside])) return false;
  const std::string_view second = trim(head.substr(1)).substr(0, 1);
  return contains("\"'{}[]", second);
}

void read_node_link_json(TopologyBuilder& builder) {
  builder.source().check_memory(builder.source().text().size(), nullptr);  // the cursor's copy
  JsonCursor cursor(builder.source().text());
  std::istream stream(&cursor);
  NodeLinkHandler handler(builder, cursor);
  nlohmann::json::sax_parse(stream, &handler, nlohmann::json::input_format_t::json, /*strict=*/true,
                            /*ignore_comments=*/true);
  handler.finish();
}

}  // namespace dvbench::formats
