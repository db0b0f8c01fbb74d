#ifndef TRIVIUM_RDF_XSD_BOOLEAN_H_
#define TRIVIUM_RDF_XSD_BOOLEAN_H_

#include <optional>
#include <string_view>

namespace trivium::xsd {

inline std::optional<bool> ParseBoolean(std::string_view lexical) {
  if (lexical == "true" || lexical == "1") return true;
  if (lexical == "false" || lexical == "0") return false;
  return std::nullopt;
}

}  // namespace trivium::xsd

#endif  // TRIVIUM_RDF_XSD_BOOLEAN_H_
