#ifndef TRIVIUM_BENCH_GENERATOR_DBLP_TEXTS_H_
#define TRIVIUM_BENCH_GENERATOR_DBLP_TEXTS_H_

#include <cstdint>
#include <string>

#include "bench/generator/random.h"

namespace trivium::generator::dblp {

// Lower-case ASCII syllables, which differ for each number.
std::string InventedWord(uint64_t number);
// Leaves a first letter outside ASCII as it is.
std::string Capitalised(std::string word);

// Words drawn by Zipf's law: real ones first, then a long tail of invented
// ones.
std::string Phrase(uint64_t words, bool capitals, Random& random);
std::string Title(Random& random);
// Common names recur, so that some people share theirs.
std::string PersonName(Random& random);
// As xsd:date spells it.
std::string DayIn(uint64_t year, Random& random);

}  // namespace trivium::generator::dblp

#endif  // TRIVIUM_BENCH_GENERATOR_DBLP_TEXTS_H_
