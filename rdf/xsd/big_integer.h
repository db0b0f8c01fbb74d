// Arithmetic on integers of any size, which come and go as decimal digits with
// an optional minus sign. Only zero may start with a 0.

#ifndef TRIVIUM_RDF_XSD_BIG_INTEGER_H_
#define TRIVIUM_RDF_XSD_BIG_INTEGER_H_

#include <string>

#include "rdf/xsd/rounding.h"

namespace trivium::xsd {

std::string BigSum(const std::string& a, const std::string& b);
std::string BigProduct(const std::string& a, const std::string& b);
// Requires b > 0.
std::string BigQuotient(const std::string& a, const std::string& b,
                        Rounding rounding);

}  // namespace trivium::xsd

#endif  // TRIVIUM_RDF_XSD_BIG_INTEGER_H_
