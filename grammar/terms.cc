#include "grammar/terms.h"

#include <fmt/core.h>

#include <charconv>
#include <cstdint>
#include <optional>

#include "absl/strings/ascii.h"

#include "rdf/checks/term_check.h"
#include "rdf/iri.h"
#include "rdf/triple_term.h"
#include "rdf/unicode.h"
#include "rdf/vocabulary.h"

namespace trivium::syntax {
namespace {

size_t QuotesOf(std::string_view string) {
  return string.size() > 2 && string[0] == string[1] ? 3 : 1;
}

}  // namespace

Terms::Terms(const RequestTree& tree, std::string_view base_iri,
             const Conventions& conventions)
    : tree_(tree), base_iri_(base_iri), conventions_(conventions) {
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
    if (declaration->version != nullptr) {
      if (QuotesOf(tree_.Text(declaration->version)) == 1) continue;
      tree_.Fail(declaration->version, "a version cannot be in triple quotes");
    }
    std::string iri(Resolve(declaration->target).view().value());
    if (declaration->name != nullptr) {
      const std::string_view name = tree_.Text(declaration->name);
      prefixes_[std::string(name.substr(0, name.size() - 1))] = std::move(iri);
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
    text.append("PREFIX ").append(name).append(": <").append(iri).append(">\n");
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
    const std::string_view lang_dir = tree_.Text(literal.language).substr(1);
    const std::string_view direction = TermView::DirectionOf(lang_dir);
    if (!direction.empty() && !IsDirection(direction))
      tree_.Fail(literal.language,
                 "expected the base direction ltr or rtl after '--'");
    return Term::LangString(text, lang_dir);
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

Term Terms::Triple(const Term& subject, const Term& predicate,
                   const Term& object, const Token* place) const {
  if (NestingOf(object.view()) == kMaxTripleNesting)
    tree_.Fail(place, TripleNestingMessage(), Error::Cause::kLimit);
  return Term::Triple(subject.view(), predicate.view(), object.view());
}

std::string Terms::String(const Token* token) const {
  const std::string_view text = tree_.Text(token);
  const size_t quotes = QuotesOf(text);
  return Unescaped(text.substr(quotes, text.size() - 2 * quotes), token);
}

// Serves strings, IRIs and local names alike, since no letter is escaped in a
// name. The lexer has checked that every escape is whole.
std::string Terms::Unescaped(std::string_view text, const Token* token) const {
  constexpr std::string_view kLetters = "tbnrf";
  constexpr std::string_view kControls = "\t\b\n\r\f";
  std::string out;
  for (size_t at = 0; (at = text.find('\\')) != text.npos;) {
    out.append(text.substr(0, at));
    const char c = text[at + 1];
    const std::string_view digits =
        text.substr(at + 2, c == 'u' ? 4 : (c == 'U' ? 8 : 0));
    text.remove_prefix(at + 2 + digits.size());
    if (digits.empty()) {
      out +=
          kLetters.find(c) == kLetters.npos ? c : kControls[kLetters.find(c)];
      continue;
    }
    if (!tree_.KeepsEscapesIn(token))
      tree_.Fail(token, "an escaped backslash cannot start another \\u or \\U");
    uint32_t code_point = 0;
    std::from_chars(digits.begin(), digits.end(), code_point, 16);
    if (!IsScalarValue(code_point))
      tree_.Fail(token, fmt::format("\\{}{} is not a character", c, digits));
    AppendUtf8(code_point, out);
  }
  return out.append(text);
}

Term Terms::Resolve(const Token* reference) const {
  const std::string_view text = tree_.Text(reference);
  std::string_view iri = text.substr(1, text.size() - 2);
  std::string unescaped;
  if (iri.find('\\') != iri.npos) {
    iri = unescaped = Unescaped(iri, reference);
    if (!HasOnlyIriCharacters(iri))
      tree_.Fail(reference, "an escape stands for a character that no IRI has");
  }
  if (base_iri_.empty() || IsAbsoluteIri(iri)) return Term::Iri(iri);
  return Term::Iri(ResolveIri(base_iri_, iri));
}

std::string Terms::Expand(const Token* prefixed_name) const {
  const std::string_view text = tree_.Text(prefixed_name);
  const std::string name(text.substr(0, text.find(':')));
  auto known = prefixes_.find(name);
  if (known == prefixes_.end()) {
    std::optional<std::string> iri;
    if (conventions_.find_prefix) iri = conventions_.find_prefix(name);
    if (!iri)
      tree_.Fail(prefixed_name,
                 fmt::format("the prefix '{}:' is not declared", name));
    known = prefixes_.emplace(name, *std::move(iri)).first;
  }
  return known->second + Unescaped(text.substr(name.size() + 1), prefixed_name);
}

}  // namespace trivium::syntax
