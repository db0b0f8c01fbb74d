#ifndef TRIVIUM_TESTS_REFERENCE_LITERAL_GENERATOR_H_
#define TRIVIUM_TESTS_REFERENCE_LITERAL_GENERATOR_H_

#include <string>

#include "rdf/term.h"
#include "tests/reference/random.h"

namespace trivium::reference {

// Literals of all kinds, among them ill-typed ones, synonyms, and values that
// only a promotion or a time zone tells apart; and expressions over them.

inline constexpr size_t kLiteralFamilies = 8;

// Those of a family mostly compare: whole numbers, short fractions, hard
// numbers, dates, times and years, and strings.
Term GenerateLiteral(Random& random, size_t family);
// As SPARQL and Turtle write it.
std::string SpellLiteral(const Term& literal);
std::string GenerateConstant(Random& random);

// Both take two variables, of which they may leave out the second.
std::string GenerateValueTest(Random& random, const std::string& a,
                              const std::string& b);
std::string GenerateValue(Random& random, const std::string& a,
                          const std::string& b);

}  // namespace trivium::reference

#endif  // TRIVIUM_TESTS_REFERENCE_LITERAL_GENERATOR_H_
