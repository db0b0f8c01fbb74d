#ifndef TRIVIUM_EXPRESSIONS_EVALUATION_ID_SIEVE_H_
#define TRIVIUM_EXPRESSIONS_EVALUATION_ID_SIEVE_H_

#include <absl/functional/function_ref.h>
#include <cstdint>
#include <optional>
#include <vector>

#include <array>
#include "grammar/algebra.h"
#include "storage/packed/term_columns.h"
#include "wcoj/columns.h"
#include "wcoj/id_ranges.h"

namespace trivium::expressions {

// Decides a test for those rows whose ids are enough: by their ranges, by the
// forms of their literals, or by how two of them compare.
class IdSieve {
 public:
  using RowTest = absl::FunctionRef<bool(const Id* row)>;

  // `ranges` are those of the test, if it has a SoleVariable. It borrows them
  // and the columns.
  IdSieve(const algebra::Expression& test, const TestedRanges* ranges,
          const TermColumns& columns);

  // Writes the indexes of the rows that surely pass, and returns their number.
  // Sets `doubtful` to the rows that it cannot tell.
  size_t Sift(const Columns& rows, RowTest test, uint32_t* kept,
              std::vector<uint32_t>& doubtful);

 private:
  // Bits, so that they can be added up.
  enum Verdict : uint8_t {
    kFails = 0,
    kPasses = 1,
    kDoubtful = 2,
    kUntried = 4
  };

  // The ids around one that share its verdict by ranges.
  struct Stretch {
    IdRange ids;
    Verdict verdict = kFails;
  };

  Stretch StretchOf(Id id) const;
  Verdict OfForm(const Columns& rows, uint32_t row, RowTest test);

  const TestedRanges* ranges_;
  const TermColumns& columns_;
  algebra::Variable variable_ = 0;
  // For a test that compares `variable_` with this, or the STR of both.
  std::optional<algebra::Variable> other_;
  bool compares_texts_ = false;
  // Where the id of `variable_` is less, the same, and greater.
  std::array<bool, 3> passes_ = {};
  std::vector<Verdict> by_form_;  // Empty unless the test reads only forms.
  std::vector<Id> row_;
};

}  // namespace trivium::expressions

#endif  // TRIVIUM_EXPRESSIONS_EVALUATION_ID_SIEVE_H_
