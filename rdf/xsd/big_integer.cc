#include "rdf/xsd/big_integer.h"

#include <boost/multiprecision/cpp_int.hpp>

namespace trivium::xsd {
namespace {

using Big =
    boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                  boost::multiprecision::et_off>;

}  // namespace

std::string BigSum(const std::string& a, const std::string& b) {
  return (Big(a) + Big(b)).str();
}

std::string BigProduct(const std::string& a, const std::string& b) {
  return (Big(a) * Big(b)).str();
}

std::string BigQuotient(const std::string& a, const std::string& b,
                        Rounding rounding) {
  return RoundedQuotient(Big(a), Big(b), rounding).str();
}

}  // namespace trivium::xsd
