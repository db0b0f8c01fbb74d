#include "expressions/value.h"

#include <utility>

#include "rdf/vocabulary.h"
#include "rdf/xsd/datatypes.h"
#include "runtime/error.h"

namespace trivium::expressions {
namespace {

constexpr size_t kMaxStringMebibytes = 256;

bool HasBooleanOrNumericDatatype(TermView term) {
  return term.tag() == TermTag::kBoolean || IsNumeric(term.tag()) ||
         xsd::FindIntegerType(xsd::LocalName(term.datatype())) != nullptr;
}

}  // namespace

void CheckStringSize(xsd::Int128 bytes) {
  if (bytes <= kMaxStringMebibytes << 20) return;
  throw Error(Error::Cause::kLimit,
              "an expression makes a string of more than " +
                  std::to_string(kMaxStringMebibytes) + " MiB");
}

void Value::SetId(Id id, const TermSource& terms) {
  if (id == kNoId) {
    SetError();
  } else if (id != id_ || !came_as_term_) {
    // Joins give runs of rows that share a binding.
    SetTerm(terms.Decode(id, Buffer()));
    id_ = id;
  }
}

void Value::SetIri(std::string_view iri) {
  Reset(Type::kIri, TermTag::kIri, iri);
}

void Value::SetString(std::string_view text, std::string_view lang_dir) {
  if (lang_dir.empty()) return Reset(Type::kString, TermTag::kString, text);
  Reset(Type::kString, TermTag::kLangString, text);
  language_ = lang_dir;
}

void Value::SetTyped(std::string_view lexical, std::string_view datatype) {
  own_term_.SetTyped(lexical, datatype);
  SetTerm(own_term_.view());
}

void Value::SetCopy(TermView term) {
  own_term_ = Term(term);
  SetTerm(own_term_.view());
}

void Value::SetTime(Type type, const std::optional<xsd::DateTime>& time) {
  if (!time) return SetError();
  const auto& [kind, name, parts] = TimeTypeOf(type);
  SetTyped(time->ToString(parts), std::string(kXsdNamespace).append(name));
}

void Value::SetDuration(const std::optional<xsd::Duration>& duration) {
  if (!duration) return SetError();
  SetTyped(duration->ToString(),
           std::string(kXsdNamespace).append(duration->datatype_name()));
}

void Value::SetBoolean(Truth truth) {
  if (!truth) return SetError();
  Reset(Type::kBoolean, TermTag::kBoolean, *truth ? "true" : "false");
  value_.boolean = *truth;
}

void Value::SetNumber(std::optional<xsd::Number> number) {
  if (!number) return SetError();
  Reset(Type::kNumber, number->type());
  value_.number = *std::move(number);
  short_form_ = false;
}

void Value::SetShortNumber(xsd::Number number) {
  SetNumber(std::move(number));
  short_form_ = value_.number.is_exact();
}

void Value::SetTerm(TermView term) {
  Reset(Type::kOther, term.tag(), term.value());
  term_ = term;
  language_ = term.lang_dir();
  came_as_term_ = true;
  value_.Parse(term);
}

std::string_view Value::text() const {
  if (is_number() && text_.empty()) {
    buffer_ =
        short_form_ ? value_.number.ToString() : value_.number.CanonicalForm();
    text_ = buffer_;
  }
  return text_;
}

TermView Value::term() const {
  if (!term_.empty()) return term_;
  if (tag_ == TermTag::kLangString) {
    own_term_.SetLangString(text_, language_);
  } else {
    own_term_.SetTagged(tag_, text());
  }
  return term_ = own_term_.view();
}

Id Value::Intern(TermSource& terms) const {
  if (id_ >= kFirstLooseId && !is_error()) id_ = terms.Intern(term());
  return id_;
}

Truth Value::EffectiveBoolean() const {
  if (type() == Type::kBoolean) return value_.boolean;
  if (is_number()) return value_.number.ToBoolean();
  if (is_string()) return !text_.empty();
  if (type() == Type::kOther && HasBooleanOrNumericDatatype(term_))
    return false;
  return std::nullopt;
}

}  // namespace trivium::expressions
