#ifndef TRIVIUM_EXPRESSIONS_VALUE_H_
#define TRIVIUM_EXPRESSIONS_VALUE_H_

#include <optional>
#include <string>
#include <string_view>

#include "expressions/environment.h"
#include "rdf/term.h"
#include "rdf/xsd/typed_value.h"
#include "storage/id.h"

namespace trivium::expressions {

// Empty for an error.
using Truth = std::optional<bool>;

// Throws kLimit if a computed string may not have this many bytes.
void CheckStringSize(xsd::Int128 bytes);

// The result of an expression: an error, or a term with its XSD value. One
// object is set again for each row and reuses its memory. A computed value gets
// its lexical form, its term and its id only when they are asked for.
//
// The text given to a setter is not copied. It must lie in Buffer(), or last
// until the next setter is called.
class Value {
 public:
  using Type = xsd::ValueKind;

  Value() = default;
  Value(const Value&) = delete;
  Value& operator=(const Value&) = delete;

  // Empty room in which to build the next value's text.
  std::string& Buffer() {
    buffer_.clear();
    return buffer_;
  }

  void SetError() { Reset(Type::kError, TermTag::kOtherTyped); }
  // kNoId is an error.
  void SetId(Id id, const TermSource& terms);
  void SetIri(std::string_view iri);
  // A simple literal if `lang_dir` is empty.
  void SetString(std::string_view text, std::string_view lang_dir = {});
  void SetTyped(std::string_view lexical, std::string_view datatype);
  void SetCopy(TermView term);
  // These three take nothing for an error. The type must be one that IsTime.
  void SetTime(Type type, const std::optional<xsd::DateTime>& time);
  void SetDuration(const std::optional<xsd::Duration>& duration);
  void SetBoolean(Truth truth);
  void SetNumber(std::optional<xsd::Number> number);
  // The same, but a whole decimal is written without a point.
  void SetShortNumber(xsd::Number number);

  Type type() const { return value_.kind; }
  bool is_error() const { return type() == Type::kError; }
  bool is_literal() const { return type() > Type::kIri && !is_triple(); }
  bool is_triple() const { return type() == Type::kTriple; }
  bool is_string() const { return type() == Type::kString; }
  bool is_simple() const { return tag_ == TermTag::kString; }
  bool is_number() const { return type() == Type::kNumber; }
  bool is_time() const { return IsTime(type()); }
  bool is_duration() const { return type() == Type::kDuration; }
  // Whether STR takes it.
  bool has_text() const { return type() > Type::kBlank && !is_triple(); }

  // Each requires its type.
  bool boolean() const { return value_.boolean; }
  const xsd::Number& number() const { return value_.number; }
  const xsd::DateTime& time() const { return value_.time; }
  const xsd::Duration& duration() const { return value_.duration; }
  const xsd::TypedValue& typed() const { return value_; }

  // kNoId unless it has been given one.
  Id id() const { return id_; }
  // Whether it came as a term, whose text and datatype its value may not tell.
  bool came_as_term() const { return came_as_term_; }
  bool is_short_number() const { return short_form_; }

  // These require !is_error(), and are as for a TermView.
  std::string_view text() const;
  std::string_view lang_dir() const { return language_; }
  TermView term() const;

  // kNoId for an error. It is never loose.
  Id Intern(TermSource& terms) const;
  // SPARQL 1.1 Query, section 17.2.2.
  Truth EffectiveBoolean() const;

 private:
  void Reset(Type type, TermTag tag, std::string_view text = {}) {
    value_.kind = type;
    came_as_term_ = false;
    tag_ = tag;
    text_ = text;
    language_ = {};
    term_ = {};
    id_ = kNoId;
  }
  void SetTerm(TermView term);

  xsd::TypedValue value_;
  TermTag tag_ = TermTag::kOtherTyped;
  bool came_as_term_ = false;
  bool short_form_ = false;
  mutable std::string_view text_;  // Empty for a number not yet written.
  std::string_view language_;
  mutable TermView term_;
  mutable Id id_ = kNoId;
  mutable std::string buffer_;
  mutable Term own_term_;
};

}  // namespace trivium::expressions

#endif  // TRIVIUM_EXPRESSIONS_VALUE_H_
