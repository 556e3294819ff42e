#pragma once

#include <pugixml.hpp>
#include <string>
#include <string_view>

#include "generators/formats/text/source.h"

namespace dvbench::formats {

// A Source parsed as XML. No entity is expanded but the standard ones, and nothing is fetched.
class XmlDocument {
 public:
  // Throws Error unless the text is well formed, with one root called `root_name`.
  XmlDocument(const Source& source, std::string_view root_name);

  pugi::xml_node root() const { return document_.document_element(); }
  Location location(pugi::xml_node node) const;

 private:
  std::string_view text_;
  pugi::xml_document document_;
};

// An element's name without its namespace prefix.
std::string_view local_name(pugi::xml_node element);
pugi::xml_node child_named(pugi::xml_node parent, std::string_view name);
// An element's own text, trimmed, however comments and CDATA sections split it.
std::string text_of(pugi::xml_node element);

}  // namespace dvbench::formats
