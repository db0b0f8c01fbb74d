#ifndef TRIVIUM_RDF_JSON_LD_TERM_DEFINITIONS_H_
#define TRIVIUM_RDF_JSON_LD_TERM_DEFINITIONS_H_

#include <span>

#include "absl/functional/function_ref.h"
#include "rdf/json_ld/context.h"

namespace trivium::json_ld {

// The members of one context object, with those that it imports.
struct ContextEntry {
  const Json* member;
  const LocalContext* source;  // That it lies in.
};

// Create Term Definition, section 4.2, for all entries that define a term.
// `validate` is given each scoped context, once its term is defined.
void DefineTerms(std::span<const ContextEntry> entries, bool are_protected,
                 bool override_protected, Context& context,
                 absl::FunctionRef<void(const LocalContext&)> validate);

}  // namespace trivium::json_ld

#endif  // TRIVIUM_RDF_JSON_LD_TERM_DEFINITIONS_H_
