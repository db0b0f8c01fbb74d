#ifndef TRIVIUM_RDF_XSD_NUMBER_H_
#define TRIVIUM_RDF_XSD_NUMBER_H_

#include <compare>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "rdf/term.h"
#include "rdf/xsd/decimal.h"

namespace trivium::xsd {

constexpr bool IsExact(TermTag type) {
  return type == TermTag::kInteger || type == TermTag::kDecimal;
}

// A value of one of the four numeric types, with the operators of XPath. A type
// is named by its tag. An operator promotes its operands to the later of their
// types among integer, decimal, float and double.
class Number {
 public:
  Number() = default;  // The integer 0.
  static Number Integer(Int128 value) {
    return {TermTag::kInteger, Decimal(value)};
  }
  Number(TermTag type, Decimal value) : type_(type), exact_(std::move(value)) {}
  // Rounds the value if the type is kFloat.
  Number(TermTag type, double value)
      : type_(type),
        real_(type == TermTag::kFloat ? static_cast<float>(value) : value) {}

  static std::optional<Number> Parse(TermTag type, std::string_view lexical);

  TermTag type() const { return type_; }
  bool is_exact() const { return IsExact(type_); }
  const Decimal& exact() const { return exact_; }  // Requires is_exact().
  double ToDouble() const { return is_exact() ? exact_.ToDouble() : real_; }
  // False for zero and NaN.
  bool ToBoolean() const;

  // The cast; it fails from NaN or an infinity to an exact type.
  std::optional<Number> To(TermTag type) const;

  // As in XSD 1.0, where a decimal always has a point.
  std::string CanonicalForm() const;
  // The cast to xsd:string, which writes 1.0 and 1.0E0 as "1".
  std::string ToString() const;

  Number Abs() const;
  // Any rounding but kHalfEven.
  Number Rounded(Rounding rounding) const;

  Number operator-() const;
  friend Number operator+(const Number& a, const Number& b);
  friend Number operator-(const Number& a, const Number& b);
  friend Number operator*(const Number& a, const Number& b);
  // Fails if both are exact and `b` is zero.
  friend std::optional<Number> operator/(const Number& a, const Number& b);
  friend std::partial_ordering operator<=>(const Number& a, const Number& b);

 private:
  // The value as the nearest kFloat or kDouble.
  double Real(TermTag type) const;
  // Requires a finite value that is not exact.
  std::string Positional() const;

  TermTag type_ = TermTag::kInteger;
  double real_ = 0;
  Decimal exact_;
};

}  // namespace trivium::xsd

#endif  // TRIVIUM_RDF_XSD_NUMBER_H_
