// Terms as text. An empty view gives no text.

#ifndef TRIVIUM_RDF_WRITERS_TERM_TEXT_H_
#define TRIVIUM_RDF_WRITERS_TERM_TEXT_H_

#include <string>

#include "rdf/term.h"
#include "rdf/writers/output_buffer.h"

namespace trivium {

std::string NTriplesText(TermView term);
void AppendNTriples(TermView term, OutputBuffer& out);

// As N-Triples, but a number or a boolean is bare where Turtle reads that back
// as the same term.
std::string TurtleText(TermView term);
void AppendTurtle(TermView term, OutputBuffer& out);

}  // namespace trivium

#endif  // TRIVIUM_RDF_WRITERS_TERM_TEXT_H_
