#ifndef TRIVIUM_RDF_XSD_ROUNDING_H_
#define TRIVIUM_RDF_XSD_ROUNDING_H_

namespace trivium::xsd {

enum class Rounding {
  kFloor,
  kCeiling,
  kTowardZero,
  kHalfUp,  // A tie goes toward positive infinity, as in fn:round.
  kHalfEven,
};

// Requires divisor > 0, and that twice the divisor fits an Integer.
template <typename Integer>
Integer RoundedQuotient(const Integer& dividend, const Integer& divisor,
                        Rounding rounding) {
  Integer floor = dividend / divisor;
  Integer rest = dividend - floor * divisor;
  if (rest == 0) return floor;
  if (rest < 0) {
    floor -= 1;
    rest += divisor;
  }
  rest *= 2;
  const bool up = rounding == Rounding::kCeiling ||
                  (rounding == Rounding::kTowardZero && dividend < 0) ||
                  (rounding == Rounding::kHalfUp && rest >= divisor) ||
                  (rounding == Rounding::kHalfEven &&
                   (rest > divisor || (rest == divisor && floor % 2 != 0)));
  if (up) floor += 1;
  return floor;
}

}  // namespace trivium::xsd

#endif  // TRIVIUM_RDF_XSD_ROUNDING_H_
