// The lexical forms of xsd:double and xsd:float.

#ifndef TRIVIUM_RDF_XSD_FLOATING_H_
#define TRIVIUM_RDF_XSD_FLOATING_H_

#include <optional>
#include <string>
#include <string_view>

namespace trivium::xsd {

// These round to the nearest value, or to an infinity.
std::optional<double> ParseDouble(std::string_view lexical);
std::optional<float> ParseFloat(std::string_view lexical);

// The fewest digits that identify the value, as in "1.0E0" and "-1.25E-3"; or
// "INF", "-INF" or "NaN".
std::string CanonicalForm(double value);
std::string CanonicalForm(float value);

// The same without an exponent, as in "1" and "-0.00125". Requires a finite
// value.
std::string PositionalForm(double value);
std::string PositionalForm(float value);

}  // namespace trivium::xsd

#endif  // TRIVIUM_RDF_XSD_FLOATING_H_
