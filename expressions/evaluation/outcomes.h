#ifndef TRIVIUM_EXPRESSIONS_EVALUATION_OUTCOMES_H_
#define TRIVIUM_EXPRESSIONS_EVALUATION_OUTCOMES_H_

#include <cstdint>
#include <vector>

#include "expressions/value.h"
#include "storage/id.h"
#include "wcoj/id_ranges.h"

namespace trivium::expressions {

// For each id, the effective boolean values that a test of it may have.
class Outcomes {
 public:
  // Some of these bits.
  using Set = uint8_t;
  static constexpr Set kTrue = 1;
  static constexpr Set kFalse = 2;
  static constexpr Set kError = 4;
  static constexpr Set kAny = kTrue | kFalse | kError;
  static Set SetOf(Truth truth) {
    return truth ? (*truth ? kTrue : kFalse) : kError;
  }

  explicit Outcomes(Set set = kAny) : pieces_{{0, set}} {}

  // For the ids from `begin` on, which is no less than in the last call.
  void SetFrom(Id begin, Set set);

  Outcomes Not() const;
  // || if `decisive` is true, otherwise &&.
  Outcomes Connect(bool decisive, const Outcomes& other) const;

  TestedRanges Ranges() const;

 private:
  struct Piece {
    Id begin;
    Set set;
  };

  Id EndOf(size_t piece) const {
    return piece + 1 < pieces_.size() ? pieces_[piece + 1].begin : kNoId;
  }

  std::vector<Piece> pieces_;
};

}  // namespace trivium::expressions

#endif  // TRIVIUM_EXPRESSIONS_EVALUATION_OUTCOMES_H_
