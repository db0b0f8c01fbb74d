#ifndef TRIVIUM_TESTS_GRAMMAR_RANDOM_UPDATE_H_
#define TRIVIUM_TESTS_GRAMMAR_RANDOM_UPDATE_H_

#include <cstdint>
#include <string>

namespace trivium {

// A valid update, mostly of DATA blocks, with the tokens and gaps at which a
// cut is most likely to go wrong.
std::string RandomUpdate(uint32_t seed);

// `text` with one small change, which mostly makes it invalid.
std::string Mutate(std::string text, uint32_t seed);

}  // namespace trivium

#endif  // TRIVIUM_TESTS_GRAMMAR_RANDOM_UPDATE_H_
