#include "grammar/terms.h"

#include <fmt/core.h>

#include "absl/strings/ascii.h"
#include "grammar/algebra.h"
#include "rdf/iri.h"
#include "rdf/unicode.h"
#include "rdf/vocabulary.h"

namespace trivium::syntax {
namespace {

// Serves strings and local names alike, since no letter is escaped in a name.
// The lexer has checked that every escape is whole.
void AppendUnescaped(std::string_view text, std::string& out) {
  constexpr std::string_view kLetters = "tbnrf";
  constexpr std::string_view kControls = "\t\b\n\r\f";
  for (size_t i = 0; i < text.size(); ++i) {
    char c = text[i];
    if (c == '\\') {
      c = text[++i];
      const size_t letter = kLetters.find(c);
      if (letter != std::string_view::npos) c = kControls[letter];
    }
    out.push_back(c);
  }
}

}  // namespace

Terms::Terms(const RequestTree& tree, std::string_view base_iri)
    : tree_(tree), base_iri_(base_iri) {
  if (base_iri.empty()) return;
  if (!IsValidUtf8(base_iri)) {
    throw Error(Error::Cause::kInvalid, "the base IRI is not valid UTF-8");
  }
  if (!IsAbsoluteIri(base_iri) || !HasOnlyIriCharacters(base_iri)) {
    throw Error(Error::Cause::kInvalid,
                fmt::format("the base <{}> is not an absolute IRI", base_iri));
  }
}

void Terms::Declare(const Sparql::PrologueContext& prologue) {
  for (const auto* declaration : prologue.declarations) {
    std::string iri(Resolve(declaration->target).view().value());
    if (declaration->name != nullptr) {
      prefixes_[std::string(tree_.Text(declaration->name))] = std::move(iri);
    } else if (IsAbsoluteIri(iri)) {
      base_iri_ = std::move(iri);
    } else {
      tree_.Fail(declaration->target, "the first BASE must be an absolute IRI");
    }
  }
}

std::string Terms::Prologue() const {
  std::string text = base_iri_.empty() ? "" : "BASE <" + base_iri_ + ">\n";
  for (const auto& [name, iri] : prefixes_)
    text.append("PREFIX ").append(name).append(" <").append(iri).append(">\n");
  return text;
}

Term Terms::Iri(const Token* token) const {
  switch (token->getType()) {
    case Sparql::IRIREF:
      return Resolve(token);
    case Sparql::TYPE:
      return RdfTerm("type");
    case Sparql::NIL:
      return RdfTerm("nil");
    default:
      return Term::Iri(Expand(token));
  }
}

Term Terms::Literal(const Sparql::LiteralContext& literal) const {
  const Token* token = literal.start;
  if (token->getType() == Sparql::BOOLEAN) {
    const bool value = absl::ascii_tolower(tree_.Text(token).front()) == 't';
    return Term::Tagged(TermTag::kBoolean, value ? "true" : "false");
  }
  if (token->getType() != Sparql::STRING) return Number(token);
  const std::string text = String(token);
  if (literal.language != nullptr) {
    return Term::LangString(text, tree_.Text(literal.language).substr(1));
  }
  if (literal.datatype != nullptr) {
    return Term::Typed(text, Iri(literal.datatype->start).view().value());
  }
  return Term::String(text);
}

Term Terms::Number(const Token* token) const {
  const std::string_view text = tree_.Text(token);
  if (text.find_first_of("eE") != std::string_view::npos) {
    return Term::Tagged(TermTag::kDouble, text);
  }
  const bool whole = text.find('.') == std::string_view::npos;
  return Term::Tagged(whole ? TermTag::kInteger : TermTag::kDecimal, text);
}

std::string Terms::String(const Token* token) const {
  const std::string_view text = tree_.Text(token);
  const size_t quotes = text.size() > 2 && text[0] == text[1] ? 3 : 1;
  std::string content;
  AppendUnescaped(text.substr(quotes, text.size() - 2 * quotes), content);
  return content;
}

Term Terms::Resolve(const Token* reference) const {
  const std::string_view text = tree_.Text(reference);
  const std::string_view iri = text.substr(1, text.size() - 2);
  if (base_iri_.empty() || IsAbsoluteIri(iri)) return Term::Iri(iri);
  return Term::Iri(ResolveIri(base_iri_, iri));
}

std::string Terms::Expand(const Token* prefixed_name) const {
  const std::string_view text = tree_.Text(prefixed_name);
  const std::string prefix(text.substr(0, text.find(':') + 1));
  const auto declared = prefixes_.find(prefix);
  if (declared == prefixes_.end()) {
    const std::string hint =
        prefix == "path:"
            ? fmt::format("; for shortest paths, add PREFIX path: <{}>",
                          algebra::ShortestPaths::kNamespace)
            : "";
    tree_.Fail(prefixed_name,
               fmt::format("the prefix '{}' is not declared{}", prefix, hint));
  }
  std::string iri = declared->second;
  AppendUnescaped(text.substr(prefix.size()), iri);
  return iri;
}

}  // namespace trivium::syntax
