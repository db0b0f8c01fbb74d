#ifndef TRIVIUM_RDF_READERS_RECOVERY_H_
#define TRIVIUM_RDF_READERS_RECOVERY_H_

#include "rdf/readers/text_input.h"

namespace trivium {

// For lenient reading: each of these skips a statement that has an error, from
// its start. Bytes may be anything.

void SkipLine(TextInput& input);

// Skips to a full stop that is outside strings, IRIs and comments, or past a
// graph's block. `in_block` stops it before the brace that ends one, and so
// does a directive. Returns false if what follows could then be misread or
// lost.
bool SkipTurtleStatement(TextInput& input, bool in_block);

}  // namespace trivium

#endif  // TRIVIUM_RDF_READERS_RECOVERY_H_
