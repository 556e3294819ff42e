#include "generators/formats/text/xml_document.h"

#include <fmt/core.h>

#include <algorithm>
#include <new>

#include "generators/formats/readers.h"
#include "generators/parsing.h"
#include "generators/wording.h"

namespace dvbench::formats {

bool is_xml(const Source& source) {
  const std::string_view head = source.head();
  return head.starts_with("<?xml") || head.starts_with("<!") || head.starts_with("<graphml") ||
         head.starts_with("<gexf") || head.starts_with("<network>") || head.starts_with("<html") ||
         (head.starts_with('<') && contains(head, "xmlns"));
}

XmlDocument::XmlDocument(const Source& source, std::string_view root_name) : text_(source.text()) {
  // The parser keeps a copy of the text, and a tree that is at least as large.
  source.check_memory(2 * text_.size(), nullptr);
  const pugi::xml_parse_result result =
      document_.load_buffer(text_.data(), text_.size(),
                            pugi::parse_default | pugi::parse_embed_pcdata, pugi::encoding_utf8);
  if (result.status == pugi::status_out_of_memory) throw std::bad_alloc();
  if (!result) {
    source.fail(
        text_.data() + std::min(static_cast<std::size_t>(result.offset), text_.size()),
        fmt::format("the XML is broken or cut short ({})", lower_case(result.description())));
  }
  if (local_name(root()) != root_name) {
    source.fail(location(root()),
                fmt::format("this XML holds {}, not {}; save the network as GraphML",
                            cite(root().name()), cite(root_name)));
  }
  if (const pugi::xml_node second = root().next_sibling(); !second.empty()) {
    source.fail(location(second), "a second document starts here; keep one network in a file");
  }
}

Location XmlDocument::location(pugi::xml_node node) const {
  const std::ptrdiff_t offset = node.offset_debug();
  return offset < 0 ? nullptr : text_.data() + offset;
}

std::string_view local_name(pugi::xml_node element) {
  const std::string_view name = element.name();
  return name.substr(name.find(':') + 1);
}

std::string text_of(pugi::xml_node element) {
  std::string text = element.value();  // the parser embeds the first piece
  for (const pugi::xml_node child : element) {
    if (child.type() == pugi::node_pcdata || child.type() == pugi::node_cdata)
      text += child.value();
  }
  return std::string(trim(text));
}

pugi::xml_node child_named(pugi::xml_node parent, std::string_view name) {
  return parent.find_child([name](pugi::xml_node child) { return local_name(child) == name; });
}

}  // namespace dvbench::formats
