#include "expressions/value.h"

#include <utility>

#include "rdf/xsd/boolean.h"
#include "rdf/xsd/datatypes.h"
#include "runtime/error.h"

namespace trivium::expressions {
namespace {

constexpr size_t kMaxStringMebibytes = 256;

template <typename Parsed>
Value::Type Store(std::optional<Parsed> parsed, Parsed& place,
                  Value::Type type) {
  if (!parsed) return Value::Type::kOther;
  place = *std::move(parsed);
  return type;
}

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
  } else if (id != id_) {  // Joins give runs of rows that share a binding.
    SetTerm(terms.Decode(id, Buffer()));
    id_ = id;
  }
}

void Value::SetIri(std::string_view iri) {
  Reset(Type::kIri, TermTag::kIri, iri);
}

void Value::SetString(std::string_view text, std::string_view language) {
  if (language.empty()) return Reset(Type::kString, TermTag::kString, text);
  Reset(Type::kLangString, TermTag::kLangString, text);
  language_ = language;
}

void Value::SetTyped(std::string_view lexical, std::string_view datatype) {
  own_term_.SetTyped(lexical, datatype);
  SetTerm(own_term_.view());
}

void Value::SetBoolean(Truth truth) {
  if (!truth) return SetError();
  Reset(Type::kBoolean, TermTag::kBoolean, *truth ? "true" : "false");
  boolean_ = *truth;
}

void Value::SetNumber(std::optional<xsd::Number> number) {
  if (!number) return SetError();
  Reset(Type::kNumber, number->type());
  number_ = *std::move(number);
  short_form_ = false;
}

void Value::SetShortNumber(xsd::Number number) {
  SetNumber(std::move(number));
  short_form_ = number_.is_exact();
}

void Value::SetTerm(TermView term) {
  Reset(Type::kOther, term.tag(), term.value());
  term_ = term;
  language_ = term.language();
  type_ = Parse();
}

Value::Type Value::Parse() {
  switch (tag_) {
    case TermTag::kBlank:
      return Type::kBlank;
    case TermTag::kIri:
      return Type::kIri;
    case TermTag::kString:
      return Type::kString;
    case TermTag::kLangString:
      return Type::kLangString;
    case TermTag::kBoolean:
      return Store(xsd::ParseBoolean(text_), boolean_, Type::kBoolean);
    case TermTag::kInteger:
    case TermTag::kDecimal:
    case TermTag::kFloat:
    case TermTag::kDouble:
      return Store(xsd::Number::Parse(tag_, text_), number_, Type::kNumber);
    case TermTag::kDateTime:
      return Store(xsd::DateTime::Parse(text_), time_, Type::kDateTime);
    case TermTag::kDate:
      return Store(xsd::DateTime::ParseDate(text_), time_, Type::kDate);
    case TermTag::kOtherTyped:
      break;
  }
  return ParseOtherDatatype();
}

Value::Type Value::ParseOtherDatatype() {
  const std::string_view name = xsd::LocalName(term_.datatype());
  if (const xsd::IntegerType* type = xsd::FindIntegerType(name)) {
    auto number = xsd::Number::Parse(TermTag::kInteger, text_);
    if (number && !type->Contains(number->exact())) return Type::kOther;
    return Store(std::move(number), number_, Type::kNumber);
  }
  if (name != "dateTimeStamp") return Type::kOther;
  auto time = xsd::DateTime::Parse(text_);
  if (time && !time->zone) return Type::kOther;
  return Store(std::move(time), time_, Type::kDateTime);
}

std::string_view Value::text() const {
  if (is_number() && text_.empty()) {
    buffer_ = short_form_ ? number_.ToString() : number_.CanonicalForm();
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
  if (id_ == kNoId && !is_error()) id_ = terms.Intern(term());
  return id_;
}

Truth Value::EffectiveBoolean() const {
  if (type_ == Type::kBoolean) return boolean_;
  if (is_number()) return number_.ToBoolean();
  if (is_string()) return !text_.empty();
  if (type_ == Type::kOther && HasBooleanOrNumericDatatype(term_)) return false;
  return std::nullopt;
}

}  // namespace trivium::expressions
