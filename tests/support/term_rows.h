#ifndef TRIVIUM_TESTS_SUPPORT_TERM_ROWS_H_
#define TRIVIUM_TESTS_SUPPORT_TERM_ROWS_H_

#include <string>
#include <vector>

#include "rdf/readers/reader.h"
#include "rdf/term.h"

namespace trivium {

// A solution or a statement. An empty term is unbound, or the default graph.
using TermRow = std::vector<Term>;
using TermRows = std::vector<TermRow>;

// Whether one renaming of blank nodes, one to one, makes the two the same bag.
bool AreIsomorphic(const TermRows& left, const TermRows& right);

// The distinct statements of a document, sorted, as rows of subject, predicate,
// object and graph.
TermRows ReadQuadRows(const ByteSource& source, const ReadOptions& options);
TermRows ReadQuadRows(const std::string& path);

// A line for each row, for messages. Nothing is escaped.
std::string DescribeRows(const TermRows& rows);

}  // namespace trivium

#endif  // TRIVIUM_TESTS_SUPPORT_TERM_ROWS_H_
