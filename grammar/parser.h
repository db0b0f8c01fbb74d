#ifndef TRIVIUM_GRAMMAR_PARSER_H_
#define TRIVIUM_GRAMMAR_PARSER_H_

#include <cstddef>
#include <functional>
#include <string_view>

#include "grammar/algebra.h"
#include "grammar/conventions.h"
#include "grammar/update_algebra.h"
#include "rdf/byte_source.h"

namespace trivium {

// Translates a SPARQL query to the algebra. `base_iri` may be empty. Throws
// kSyntax with line, column and what was expected; kLimit if the query nests
// too deeply; kInvalid, naming the operation, if the text is an update; and
// kCancelled. Thread-safe.
algebra::Query ParseQuery(std::string_view text, std::string_view base_iri,
                          const std::function<bool()>& should_stop = {},
                          const Conventions& conventions = {});

// How much text makes one piece of a long update. A piece's tokens and tree
// take 20 to 100 times as much. At 64 KiB they leave the processor's cache, and
// parsing takes half as long again.
inline constexpr size_t kUpdatePieceBytes = 8 << 10;

// The same for an update, of any length. Gives the operations in turn,
// which may be before it finds an error further on. A long DATA block comes in
// pieces (see Modify::continues). Any other operation is held whole, as is a
// token, a prologue or a run of comments. Beyond that, memory grows only with
// the prefixes and the blank node labels. `piece_bytes` must be positive.
void ReadUpdate(const ByteSource& text, std::string_view base_iri,
                const std::function<bool()>& should_stop,
                const algebra::OperationSink& visit,
                size_t piece_bytes = kUpdatePieceBytes,
                const Conventions& conventions = {});

}  // namespace trivium

#endif  // TRIVIUM_GRAMMAR_PARSER_H_
