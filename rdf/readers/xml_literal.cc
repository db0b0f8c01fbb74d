#include "rdf/readers/xml_literal.h"

#include <algorithm>
#include <utility>

namespace trivium {
namespace {

std::string_view Reference(char c) {
  switch (c) {
    case '&':
      return "&amp;";
    case '<':
      return "&lt;";
    case '>':
      return "&gt;";
    case '"':
      return "&quot;";
    case '\t':
      return "&#x9;";
    case '\n':
      return "&#xA;";
    default:
      return "&#xD;";
  }
}

}  // namespace

void XmlLiteral::Start(const XmlName& name,
                       std::span<const XmlAttribute> attributes) {
  scopes_.emplace_back();
  Declare(name);
  std::vector<XmlAttribute> sorted(attributes.begin(), attributes.end());
  std::ranges::sort(sorted, {}, [](const XmlAttribute& attribute) {
    return std::pair(attribute.name.space, attribute.name.local);
  });
  for (const XmlAttribute& attribute : sorted) {
    if (!attribute.name.prefix.empty()) Declare(attribute.name);
  }

  text_.push_back('<');
  WriteName(name);
  for (const auto& [prefix, space] : scopes_.back()) {
    text_.append(prefix.empty() ? " xmlns" : " xmlns:").append(prefix);
    WriteValue(space);
  }
  for (const XmlAttribute& attribute : sorted) {
    text_.push_back(' ');
    WriteName(attribute.name);
    WriteValue(attribute.value);
  }
  text_.push_back('>');
}

void XmlLiteral::End(const XmlName& name) {
  scopes_.pop_back();
  text_.append("</");
  WriteName(name);
  text_.push_back('>');
}

void XmlLiteral::Text(std::string_view text) { WriteEscaped(text, "&<>\r"); }

void XmlLiteral::Declare(const XmlName& name) {
  if (name.space == kXmlNamespace) return;
  const std::string prefix(name.prefix);
  std::string_view declared;
  for (const auto& scope : scopes_) {
    const auto found = scope.find(prefix);
    if (found != scope.end()) declared = found->second;
  }
  if (declared != name.space) scopes_.back()[prefix] = name.space;
}

void XmlLiteral::WriteName(const XmlName& name) {
  if (!name.prefix.empty()) text_.append(name.prefix).push_back(':');
  text_.append(name.local);
}

void XmlLiteral::WriteValue(std::string_view value) {
  text_.append("=\"");
  WriteEscaped(value, "&<\"\t\n\r");
  text_.push_back('"');
}

void XmlLiteral::WriteEscaped(std::string_view text, std::string_view special) {
  for (const char c : text) {
    if (special.find(c) == special.npos) {
      text_.push_back(c);
    } else {
      text_.append(Reference(c));
    }
  }
}

}  // namespace trivium
