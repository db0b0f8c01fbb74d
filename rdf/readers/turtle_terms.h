#ifndef TRIVIUM_RDF_READERS_TURTLE_TERMS_H_
#define TRIVIUM_RDF_READERS_TURTLE_TERMS_H_

#include <string>
#include <string_view>

#include "rdf/readers/lexer.h"
#include "rdf/readers/turtle_scope.h"
#include "rdf/term.h"

namespace trivium {

// Reads Turtle's IRIs and literals, and the directives that they depend on.
class TurtleTerms {
 public:
  // It borrows all three.
  TurtleTerms(Lexer& lexer, TurtleScope& scope, const ReadOptions& options)
      : lexer_(lexer), scope_(scope), options_(options) {}

  // These start after the directive's keyword.
  void ReadPrefixDirective();
  void ReadBaseDirective();

  // Reads an IRI in brackets or a prefixed name. If it returns false, the
  // lexer's token is the keyword that it found instead, or empty.
  bool ReadIri(Term& term);

  // At the opening quote.
  void ReadQuotedLiteral(Term& term);

  // After ReadIri has returned false.
  [[noreturn]] void Expected(std::string_view what);

 private:
  bool ReadUncheckedIri(Term& term);
  std::string_view ReadResolvedIri();

  Lexer& lexer_;
  TurtleScope& scope_;
  const ReadOptions& options_;
  std::string iri_;
  std::string lexical_;
  Term datatype_;
};

}  // namespace trivium

#endif  // TRIVIUM_RDF_READERS_TURTLE_TERMS_H_
