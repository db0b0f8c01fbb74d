#ifndef TRIVIUM_RDF_VOCABULARY_H_
#define TRIVIUM_RDF_VOCABULARY_H_

#include <string>
#include <string_view>

#include "rdf/term.h"

namespace trivium {

inline constexpr std::string_view kXsdNamespace =
    "http://www.w3.org/2001/XMLSchema#";
inline constexpr std::string_view kRdfNamespace =
    "http://www.w3.org/1999/02/22-rdf-syntax-ns#";

inline constexpr std::string_view kItsNamespace =
    "http://www.w3.org/2005/11/its";

inline Term RdfTerm(std::string_view local_name) {
  return Term::Iri(std::string(kRdfNamespace).append(local_name));
}

// The terms that the syntaxes' abbreviations stand for.
struct RdfVocabulary {
  Term type = RdfTerm("type");
  Term first = RdfTerm("first");
  Term rest = RdfTerm("rest");
  Term nil = RdfTerm("nil");
  Term reifies = RdfTerm("reifies");
};

}  // namespace trivium

#endif  // TRIVIUM_RDF_VOCABULARY_H_
