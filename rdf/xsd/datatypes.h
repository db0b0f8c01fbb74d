#ifndef TRIVIUM_RDF_XSD_DATATYPES_H_
#define TRIVIUM_RDF_XSD_DATATYPES_H_

#include <optional>
#include <string_view>

#include "rdf/xsd/decimal.h"

namespace trivium::xsd {

// What follows the XSD namespace in `iri`; empty for any other IRI.
std::string_view LocalName(std::string_view iri);

// A type that XSD derives from xsd:integer.
struct IntegerType {
  std::string_view name;
  std::optional<Int128> min;
  std::optional<Int128> max;

  bool Contains(const Decimal& integer) const {
    return (!min || integer >= Decimal(*min)) &&
           (!max || integer <= Decimal(*max));
  }
};

// Null if no such type has this local name.
const IntegerType* FindIntegerType(std::string_view name);

}  // namespace trivium::xsd

#endif  // TRIVIUM_RDF_XSD_DATATYPES_H_
