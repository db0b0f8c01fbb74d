// Terms as text. An empty view gives no text.

#ifndef TRIVIUM_RDF_WRITERS_TERM_TEXT_H_
#define TRIVIUM_RDF_WRITERS_TERM_TEXT_H_

#include <string>
#include <string_view>

#include "absl/functional/function_ref.h"
#include "rdf/term.h"
#include "rdf/writers/output_buffer.h"

namespace trivium {

// Appends a blank node's label in a form that every syntax and parser takes.
// A label may be any text, and different ones stay different.
void AppendLabel(std::string_view label, OutputBuffer& out);

// For syntaxes that would resolve a relative IRI, and so read back another
// term. Throws kInvalid if `term` is one, or has one as its datatype.
void RefuseRelativeIri(TermView term);

std::string NTriplesText(TermView term);
void AppendNTriples(TermView term, OutputBuffer& out);
// The canonical form of N-Triples. It requires a term.
void AppendCanonical(TermView term, OutputBuffer& out);

// Whether it is a number or a boolean that Turtle reads back as the same term
// without quotes and datatype.
bool HasBareForm(TermView term);
// As N-Triples, but such a term is bare.
std::string TurtleText(TermView term);
void AppendTurtle(TermView term, OutputBuffer& out);

using AppendTerm = void (*)(TermView term, OutputBuffer& out);
using TermAppender = absl::FunctionRef<void(TermView term, OutputBuffer& out)>;
std::string TextOf(TermView term, TermAppender append);
// The brackets, with the parts as `append` writes them.
void AppendTripleTerm(TermView term, TermAppender append, OutputBuffer& out);

}  // namespace trivium

#endif  // TRIVIUM_RDF_WRITERS_TERM_TEXT_H_
