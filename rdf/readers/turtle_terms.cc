#include "rdf/readers/turtle_terms.h"

#include <fmt/core.h>

#include "rdf/iri.h"

namespace trivium {

void TurtleTerms::ReadPrefixDirective() {
  lexer_.Next();
  const std::string prefix(lexer_.ReadWord());
  if (!lexer_.Accept(':')) lexer_.Expected("a prefix that ends in ':'");
  const std::string& iri = scope_.prefixes[prefix] = ReadResolvedIri();
  if (options_.on_prefix) options_.on_prefix(prefix, iri);
}

void TurtleTerms::ReadBaseDirective() { scope_.base = ReadResolvedIri(); }

bool TurtleTerms::ReadIri(Term& term) {
  if (!ReadUncheckedIri(term)) return false;
  lexer_.WarnIfDoubtful(term.view());
  return true;
}

bool TurtleTerms::ReadUncheckedIri(Term& term) {
  if (lexer_.Next() == '<') {
    if (lexer_.Peek(1) == '<') return false;
    term.SetTagged(TermTag::kIri, ReadResolvedIri());
    return true;
  }
  lexer_.ReadWord();
  if (lexer_.Peek() != ':') return false;
  const std::string_view prefix = lexer_.token();
  const auto found =
      scope_.prefixes.find(absl::string_view(prefix.data(), prefix.size()));
  if (found == scope_.prefixes.end()) {
    lexer_.Fail(fmt::format("the prefix '{:.60}:' is not declared", prefix));
  }
  iri_ = found->second;
  term.SetTagged(TermTag::kIri, iri_.append(lexer_.ReadLocalName()));
  return true;
}

void TurtleTerms::ReadQuotedLiteral(Term& term) {
  lexical_ = lexer_.ReadShortOrLongString();
  if (lexer_.Next() == '@') {
    term.SetLangString(lexical_, lexer_.ReadLanguage());
  } else if (lexer_.Accept('^')) {
    if (!lexer_.Accept('^')) lexer_.Expected("a second '^'");
    if (!ReadUncheckedIri(datatype_)) Expected("the IRI of a datatype");
    term.SetTyped(lexical_, datatype_.view().value());
  } else {
    term.SetTagged(TermTag::kString, lexical_);
  }
  lexer_.WarnIfDoubtful(term.view());
}

void TurtleTerms::Expected(std::string_view what) {
  if (lexer_.token().empty() && !lexer_.Accept("<<(") && !lexer_.Accept("<<"))
    lexer_.Expected(what);
  lexer_.Fail(fmt::format("expected {}, found '{:.60}'", what, lexer_.token()));
}

std::string_view TurtleTerms::ReadResolvedIri() {
  if (lexer_.Next() != '<') lexer_.Expected("an IRI in angle brackets");
  const std::string_view reference = lexer_.ReadIri();
  if (IsAbsoluteIri(reference)) return reference;
  if (scope_.base.empty()) {
    lexer_.Fail("expected an absolute IRI, as there is no base IRI");
  }
  iri_ = ResolveIri(scope_.base, reference);
  return iri_;
}

}  // namespace trivium
