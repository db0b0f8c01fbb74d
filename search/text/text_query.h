#ifndef TRIVIUM_SEARCH_TEXT_TEXT_QUERY_H_
#define TRIVIUM_SEARCH_TEXT_TEXT_QUERY_H_

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace trivium {

// The words that a string must have, in the part of Lucene's syntax that
// docs/text.md describes.
struct TextQuery {
  // Matches some of the tokens of a TextIndex.
  struct Word {
    enum class Kind { kExact, kPrefix, kFuzzy };

    bool Matches(std::string_view token) const;

    Kind kind = Kind::kExact;
    std::string folded;
    std::vector<std::string> stems;  // Further tokens of an exact word.
    size_t edits = 0;                // The most, for a fuzzy one.
  };

  // A phrase of one or more words, or else a group of clauses.
  struct Clause {
    std::vector<size_t> phrase;  // Indexes into `words`.
    std::vector<Clause> required;
    // One of these is needed only where none is required.
    std::vector<Clause> optional;
    std::vector<Clause> excluded;
  };

  // Throws kInvalid or kLimit.
  TextQuery(std::string_view text, bool by_stems);

  bool by_stems;
  std::vector<Word> words;
  Clause root;
};

// Compares by insertions, deletions, replacements and swaps of characters.
struct Likeness {
  static Likeness Of(std::string_view token, std::string_view word,
                     size_t edits);

  bool is_near = false;
  // Unless it is 0, no token that starts with so many of these bytes is near.
  size_t hopeless_bytes = 0;
};

}  // namespace trivium

#endif  // TRIVIUM_SEARCH_TEXT_TEXT_QUERY_H_
