#ifndef TRIVIUM_GRAMMAR_PARSER_H_
#define TRIVIUM_GRAMMAR_PARSER_H_

#include <functional>
#include <string_view>

#include "grammar/algebra.h"
#include "grammar/update_algebra.h"
#include "rdf/byte_source.h"

namespace trivium {

// Translates a SPARQL 1.1 query to the algebra. `base_iri` may be empty. Throws
// kSyntax with line, column and what was expected; kLimit if the query nests
// too deeply; kInvalid, naming the operation, if the text is an update; and
// kCancelled. Thread-safe.
algebra::Query ParseQuery(std::string_view text, std::string_view base_iri,
                          const std::function<bool()>& should_stop = {});

// The same for SPARQL 1.1 Update.
algebra::Update ParseUpdate(std::string_view text, std::string_view base_iri,
                            const std::function<bool()>& should_stop = {});

// Gives the operations of an update in turn, which may be before it finds an
// error in a later one.
void ReadUpdate(const ByteSource& text, std::string_view base_iri,
                const std::function<bool()>& should_stop,
                const std::function<void(const algebra::Operation&)>& visit);

}  // namespace trivium

#endif  // TRIVIUM_GRAMMAR_PARSER_H_
