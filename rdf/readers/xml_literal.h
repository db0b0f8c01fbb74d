#ifndef TRIVIUM_RDF_READERS_XML_LITERAL_H_
#define TRIVIUM_RDF_READERS_XML_LITERAL_H_

#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "rdf/readers/xml_parser.h"

namespace trivium {

// Turns the content of an element back into text, as Exclusive XML
// Canonicalization with comments has it: the lexical form of an rdf:XMLLiteral.
class XmlLiteral final : public XmlHandler {
 public:
  void Start(const XmlName& name,
             std::span<const XmlAttribute> attributes) override;
  void End(const XmlName& name) override;
  void Text(std::string_view text) override;
  void Aside(std::string_view markup) override { text_.append(markup); }

  // The number of open elements.
  size_t depth() const { return scopes_.size(); }
  const std::string& text() const { return text_; }

 private:
  void Declare(const XmlName& name);
  void WriteName(const XmlName& name);
  void WriteValue(std::string_view value);
  void WriteEscaped(std::string_view text, std::string_view special);

  std::string text_;
  // For each open element, the prefixes that it declares in the output.
  std::vector<std::map<std::string, std::string>> scopes_;
};

}  // namespace trivium

#endif  // TRIVIUM_RDF_READERS_XML_LITERAL_H_
