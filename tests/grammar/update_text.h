#ifndef TRIVIUM_TESTS_GRAMMAR_UPDATE_TEXT_H_
#define TRIVIUM_TESTS_GRAMMAR_UPDATE_TEXT_H_

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "runtime/error.h"

namespace trivium {

// What ReadUpdate makes of a text, in a form that does not show the pieces.
struct UpdateText {
  // With the statements of each in sorted order. Empty after an error.
  std::string operations;
  std::optional<Error> error;
};

// The source gives at most `read_bytes` at a time.
UpdateText ReadUpdateText(std::string_view text, std::string_view base_iri,
                          size_t piece_bytes, size_t read_bytes);

// Empty if reading `text` in pieces gives the same operations or the same error
// as reading it whole, or an error at an earlier place. Otherwise says how the
// two differ.
std::string DifferenceInPieces(std::string_view text, std::string_view base_iri,
                               size_t piece_bytes, size_t read_bytes);

}  // namespace trivium

#endif  // TRIVIUM_TESTS_GRAMMAR_UPDATE_TEXT_H_
