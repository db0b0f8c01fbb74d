#ifndef TRIVIUM_STORAGE_ID_H_
#define TRIVIUM_STORAGE_ID_H_

#include <cstddef>
#include <cstdint>

namespace trivium {

// The number of a term in a snapshot's dictionary. Ids are dense from 0.
using Id = uint64_t;

// No term: an unbound variable, or a failed look-up.
inline constexpr Id kNoId = ~Id{0};

// The subject, predicate and object of a triple term are its parts. Three ids
// of no term act as the predicates that lead from it to them.
inline constexpr Id kFirstPart = kNoId - 8;
inline constexpr size_t kParts = 3;
constexpr bool IsPart(Id predicate) { return predicate - kFirstPart < kParts; }

// The ids from `begin` up to, but without, `end`.
struct IdRange {
  Id begin = 0;
  Id end = 0;

  uint64_t size() const { return end - begin; }
  bool Contains(Id id) const { return id - begin < end - begin; }
};

// Forward is from subject to object.
enum class Direction : uint8_t { kForward, kBackward };

constexpr Direction Reverse(Direction direction) {
  return direction == Direction::kForward ? Direction::kBackward
                                          : Direction::kForward;
}

constexpr const char* NameOf(Direction direction) {
  return direction == Direction::kForward ? "forward" : "backward";
}

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_ID_H_
