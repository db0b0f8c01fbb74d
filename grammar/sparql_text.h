// Algebra → text, for the parts of a query that are sent to a server.

#ifndef TRIVIUM_GRAMMAR_SPARQL_TEXT_H_
#define TRIVIUM_GRAMMAR_SPARQL_TEXT_H_

#include <string>

#include "grammar/algebra.h"

namespace trivium {

// Variables get names of their numbers. This one is without the "?".
std::string NameInText(algebra::Variable variable);

std::string SparqlText(const algebra::Node& node);
std::string SparqlText(algebra::Path::Counts counts);
// Without braces.
std::string SparqlText(const algebra::Bgp& bgp);
std::string SparqlText(const algebra::ShortestPaths& block);
// Requires that there is no EXISTS.
std::string SparqlText(const algebra::Expression& expression);
// The FROM and FROM NAMED clauses.
std::string SparqlText(const algebra::Dataset& dataset);

}  // namespace trivium

#endif  // TRIVIUM_GRAMMAR_SPARQL_TEXT_H_
