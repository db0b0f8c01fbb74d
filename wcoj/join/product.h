#ifndef TRIVIUM_WCOJ_JOIN_PRODUCT_H_
#define TRIVIUM_WCOJ_JOIN_PRODUCT_H_

#include <cstdint>
#include <span>
#include <vector>

#include "wcoj/join/generic_join.h"

namespace trivium {

// The solutions of some unbound variables, as the product of those of their
// connected parts. Each part is solved once, not once for each other's
// solution, and a part without outputs is only counted.
//
// Its variables are unbound before First, and after a call that returns false.
class Product {
 public:
  Product(GenericJoin& join, std::span<const Variable> variables);

  // `separable` is as for a JoinWatcher. It holds below only if there is one
  // part.
  bool First(bool separable);
  bool Next();
  uint64_t Weight() const;
  std::optional<PartialsRun> TakeRun(size_t most);

 private:
  // A part with outputs. All but the last are gone through many times, so
  // they keep their solutions, if those are not too many.
  struct Factor {
    enum class State { kRecording, kReplaying, kSolving };

    Subjoin* part;
    State state = State::kSolving;
    std::vector<Id> record;  // For each solution, the outputs and the weight.
    size_t replayed = 0;
  };

  bool Advance(Factor& factor);
  void Rewind(Factor& factor);
  void Record(Factor& factor) const;
  void Replay(Factor& factor);

  Id* row_;
  bool weighted_;
  std::vector<Subjoin*> counted_;
  std::vector<Factor> factors_;
  uint64_t count_ = 1;  // The product of the counted parts.
};

}  // namespace trivium

#endif  // TRIVIUM_WCOJ_JOIN_PRODUCT_H_
