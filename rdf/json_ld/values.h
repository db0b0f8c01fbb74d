#ifndef TRIVIUM_RDF_JSON_LD_VALUES_H_
#define TRIVIUM_RDF_JSON_LD_VALUES_H_

#include <optional>

#include "rdf/json_ld/element.h"

namespace trivium::json_ld {

// What an element or a scalar stands for as the object of a triple.
struct Item {
  enum class Kind { kNode, kValue, kList };

  Kind kind;
  Term term;  // Empty if it is no RDF.
};

// Value Expansion, section 5.3, of a scalar that is not null. `term` may be
// null.
Item ItemOfScalar(const Json& value, const Context& context,
                  const TermDefinition* term, Output& output);

Item ItemOfJson(const Json& value);

// Of an element with @value. Nothing if that is null.
std::optional<Item> ItemOfValueObject(const Element& element, Output& output);

// Throws unless the keywords with scalar values have such.
void CheckScalarKeywords(const Element& element);

}  // namespace trivium::json_ld

#endif  // TRIVIUM_RDF_JSON_LD_VALUES_H_
