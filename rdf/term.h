#ifndef TRIVIUM_RDF_TERM_H_
#define TRIVIUM_RDF_TERM_H_

#include <compare>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

namespace trivium {

// Keys and tags are the engine's own: TermTag, and the functions that take or
// give one or a key, are not part of the public API.

// The first byte of a term's key. The values are part of the storage format;
// the gaps are room for further kinds of term.
enum class TermTag : uint8_t {
  kBlank = 0x10,       // label
  kIri = 0x20,         // IRI
  kString = 0x30,      // lexical form
  kLangString = 0x40,  // lexical form, 0xFF, language tag[--direction]
  kOtherTyped = 0x50,  // datatype IRI, 0xFF, lexical form
  kBoolean = 0x60,     // This and the rest: lexical form of that XSD type.
  kInteger = 0x61,
  kDecimal = 0x62,
  kFloat = 0x63,
  kDouble = 0x64,
  kDateTime = 0x65,
  kDate = 0x66,
  kTriple = 0x70,  // The keys of its three parts, with 0xFF between them.
};

// The order of the tags says nothing of their kinds: ask these.
constexpr bool IsIriOrBlank(TermTag tag) {
  return tag == TermTag::kBlank || tag == TermTag::kIri;
}
constexpr bool IsLiteral(TermTag tag) {
  return !IsIriOrBlank(tag) && tag != TermTag::kTriple;
}
// With or without a language.
constexpr bool IsString(TermTag tag) {
  return tag == TermTag::kString || tag == TermTag::kLangString;
}
// Of the four numeric types that have a tag.
constexpr bool IsNumeric(TermTag tag) {
  return tag == TermTag::kInteger || tag == TermTag::kDecimal ||
         tag == TermTag::kFloat || tag == TermTag::kDouble;
}

// An RDF term as a view of its key: a byte string that is equal for two terms
// exactly if they are written alike. Nothing is normalised, so "01" and "1" are
// two integers. An empty view stands for no term: an unbound variable or the
// default graph.
//
// All text is valid UTF-8. Whoever makes a term from outside input also ensures
// that IRIs, labels and language tags hold no character that N-Triples would
// have to escape, so writers copy those as they are.
class TermView {
 public:
  // Between the parts of a key: a byte that UTF-8 never uses.
  static constexpr char kKeySeparator = '\xff';

  TermView() = default;
  explicit TermView(std::string_view key) : key_(key) {}

  std::string_view key() const { return key_; }
  bool empty() const { return key_.empty(); }

  // The rest requires !empty().
  TermTag tag() const { return static_cast<TermTag>(key_[0]); }
  bool is_blank() const { return tag() == TermTag::kBlank; }
  bool is_iri() const { return tag() == TermTag::kIri; }
  bool is_literal() const { return IsLiteral(tag()); }

  bool is_triple() const { return tag() == TermTag::kTriple; }

  // The IRI, the label or the lexical form. Empty for a triple term.
  std::string_view value() const {
    if (tag() == TermTag::kLangString) {
      return key_.substr(1, key_.rfind(kKeySeparator) - 1);
    }
    if (tag() == TermTag::kOtherTyped) {
      return key_.substr(key_.find(kKeySeparator) + 1);
    }
    return is_triple() ? std::string_view() : key_.substr(1);
  }

  // Empty unless this is a language-tagged string.
  std::string_view language() const { return LanguageOf(lang_dir()); }
  // "ltr" or "rtl" if such a string has a base direction; otherwise empty.
  std::string_view direction() const { return DirectionOf(lang_dir()); }
  // Both as Turtle writes them, such as "ar--rtl".
  std::string_view lang_dir() const {
    if (tag() != TermTag::kLangString) return {};
    return key_.substr(key_.rfind(kKeySeparator) + 1);
  }

  // Empty unless this is a literal.
  std::string_view datatype() const;

  // These require a triple term.
  TermView subject() const {
    return TermView(key_.substr(1, key_.find(kKeySeparator) - 1));
  }
  TermView predicate() const {
    const std::string_view rest = key_.substr(key_.find(kKeySeparator) + 1);
    return TermView(rest.substr(0, rest.find(kKeySeparator)));
  }
  TermView object() const {
    return TermView(key_.substr(
        key_.find(kKeySeparator, key_.find(kKeySeparator) + 1) + 1));
  }

  // The two parts of a lang_dir(). They are not part of the public API.
  static std::string_view LanguageOf(std::string_view lang_dir) {
    return lang_dir.substr(0, lang_dir.find("--"));
  }
  static std::string_view DirectionOf(std::string_view lang_dir) {
    const size_t at = lang_dir.find("--");
    return at == lang_dir.npos ? std::string_view() : lang_dir.substr(at + 2);
  }

  friend auto operator<=>(TermView, TermView) = default;

 private:
  std::string_view key_;
};

// An RDF term that owns its key.
class Term {
 public:
  Term() = default;
  explicit Term(TermView view) : key_(view.key()) {}

  static Term Iri(std::string_view iri) { return Tagged(TermTag::kIri, iri); }
  static Term Blank(std::string_view label) {
    return Tagged(TermTag::kBlank, label);
  }
  static Term String(std::string_view text) {
    return Tagged(TermTag::kString, text);
  }
  // The language may end in a base direction, as "ar--rtl" does.
  static Term LangString(std::string_view text, std::string_view language);
  static Term Typed(std::string_view lexical, std::string_view datatype);
  // Throws kInvalid unless the subject is an IRI or a blank node, and the
  // predicate an IRI. Throws kLimit if triple terms would nest over 32 deep.
  static Term Triple(TermView subject, TermView predicate, TermView object);

  // These are not part of the public API. Tagged is for every tag but
  // kLangString, kOtherTyped and kTriple. The Set functions check nothing, and
  // reuse the term's memory; their arguments must not point into it.
  static Term Tagged(TermTag tag, std::string_view value);
  void SetTagged(TermTag tag, std::string_view value);
  void SetLangString(std::string_view text, std::string_view language);
  void SetTyped(std::string_view lexical, std::string_view datatype);
  void SetTriple(TermView subject, TermView predicate, TermView object);

  TermView view() const { return TermView(key_); }
  bool empty() const { return key_.empty(); }

  friend auto operator<=>(const Term&, const Term&) = default;

  template <typename Hash>
  friend Hash AbslHashValue(Hash hash, const Term& term) {
    return Hash::combine(std::move(hash), term.key_);
  }

 private:
  std::string key_;
};

}  // namespace trivium

#endif  // TRIVIUM_RDF_TERM_H_
