#ifndef TRIVIUM_RDF_WORDS_WORDS_H_
#define TRIVIUM_RDF_WORDS_WORDS_H_

// What a text search takes for a word. All of it is thread-safe.

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "absl/functional/function_ref.h"

namespace trivium {

// A longer word, once it is folded, is cut to about so many bytes.
inline constexpr size_t kLongestWord = 1000;

// Gives the words as they are written. A word is a run of letters, digits and
// marks, which ICU splits further in scripts that have no spaces.
void SplitWords(std::string_view text,
                absl::FunctionRef<void(std::string_view)> visit);

// The word without case and accents. The view lies in `scratch`.
std::string_view Folded(std::string_view word, std::string& scratch);

// A token that is equal for the words of one stem in one language, and to no
// folded word. Empty if there are no rules for the language.
std::string_view StemToken(std::string_view word, std::string_view language,
                           std::string& scratch);
// The word's StemToken in each language.
std::vector<std::string> StemTokens(std::string_view word);
inline constexpr char kStemMark = '\1';  // What those start with.

// Differs if the functions above may give other results.
uint64_t WordRulesVersion();

}  // namespace trivium

#endif  // TRIVIUM_RDF_WORDS_WORDS_H_
