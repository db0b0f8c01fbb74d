#ifndef TRIVIUM_RDF_XSD_DECIMAL_H_
#define TRIVIUM_RDF_XSD_DECIMAL_H_

#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "rdf/xsd/rounding.h"

namespace trivium::xsd {

using Int128 = __int128;

// An exact xsd:decimal or xsd:integer: a coefficient over 10^scale, with the
// least scale that is not negative. Up to 37 digits need no allocation.
//
// Values of any size are parsed, compared and written. Arithmetic throws kLimit
// if an operand or the result has more than kMaxDigits digits.
class Decimal {
 public:
  static constexpr int64_t kMaxDigits = 4096;
  static constexpr int64_t kQuotientDigits = 18;

  Decimal() = default;
  // Requires a value of at most 37 digits.
  explicit Decimal(Int128 integer) : small_(integer) {}

  static std::optional<Decimal> Parse(std::string_view lexical);
  // The coefficient over 10^scale. It fails past 37 digits.
  static std::optional<Decimal> FromSmall(Int128 coefficient, int64_t scale);

  int sign() const;
  int64_t scale() const { return scale_; }
  // The coefficient, if it has at most 18 digits.
  std::optional<int64_t> SmallCoefficient() const {
    constexpr Int128 kBound = 1'000'000'000'000'000'000;
    if (!big_.empty() || small_ >= kBound || small_ <= -kBound)
      return std::nullopt;
    return static_cast<int64_t>(small_);
  }
  // Those of the coefficient, without a sign or leading zeros.
  std::string Digits() const;
  // With no point if the value is whole.
  std::string ToString() const;
  // These give the nearest value, or an infinity.
  double ToDouble() const;
  float ToFloat() const;

  Decimal Rounded(Rounding rounding) const;

  Decimal operator-() const;
  friend Decimal operator+(const Decimal& a, const Decimal& b);
  friend Decimal operator*(const Decimal& a, const Decimal& b);
  // Requires b != 0. Rounds half to even, keeping at least kQuotientDigits
  // places, as many significant digits, and as many places as `a` has.
  friend Decimal operator/(const Decimal& a, const Decimal& b);

  friend std::strong_ordering operator<=>(const Decimal& a, const Decimal& b) {
    const bool alike = a.scale_ == b.scale_ && a.big_.empty() && b.big_.empty();
    return alike ? a.small_ <=> b.small_ : CompareUnlike(a, b);
  }

 private:
  static Decimal FromDigits(bool negative, std::string_view digits,
                            int64_t scale);
  static Decimal FromBig(std::string_view coefficient, int64_t scale);
  static Decimal Quotient(const Decimal& a, const Decimal& b, int64_t scale,
                          Rounding rounding);
  static std::strong_ordering CompareUnlike(const Decimal& a, const Decimal& b);

  // The coefficient times 10^shift. The first fails unless that is small.
  std::optional<Int128> Small(int64_t shift) const;
  std::string Big(int64_t shift) const;
  // The n with 10^(n-1) <= |value| < 10^n.
  int64_t Magnitude() const;
  void CheckSize() const;

  Int128 small_ = 0;  // The coefficient, or only its sign if `big_` is in use.
  std::string big_;   // The digits of a coefficient that is not small.
  int64_t scale_ = 0;
};

// Whether a decimal with this coefficient is the shortest that rounds to its
// nearest double, as one of up to 15 digits is.
constexpr bool SurvivesDouble(int64_t coefficient) {
  constexpr int64_t kBound = 1'000'000'000'000'000;
  return -kBound < coefficient && coefficient < kBound;
}

}  // namespace trivium::xsd

#endif  // TRIVIUM_RDF_XSD_DECIMAL_H_
