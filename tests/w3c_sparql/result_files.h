// Readers of the formats in which the W3C's tests state their answers.

#ifndef TRIVIUM_TESTS_W3C_SPARQL_RESULT_FILES_H_
#define TRIVIUM_TESTS_W3C_SPARQL_RESULT_FILES_H_

#include <string>

#include "rdf/formats.h"
#include "tests/queries/answer.h"

namespace trivium {

// Of kXml, kJson, kTsv or kCsv. A CSV cell becomes a blank node or a string.
// Throws if the text is malformed.
Answer ParseResults(ResultFormat format, const std::string& text);

// Of an RDF file in the result set vocabulary.
Answer ReadResultSet(const std::string& path);

}  // namespace trivium

#endif  // TRIVIUM_TESTS_W3C_SPARQL_RESULT_FILES_H_
