#ifndef TRIVIUM_RUNTIME_RANDOM_H_
#define TRIVIUM_RUNTIME_RANDOM_H_

#include <cstdint>

namespace trivium {

// Seeded random numbers (SplitMix64) that are the same on every platform, which
// the standard's distributions are not.
class Random {
 public:
  explicit Random(uint64_t seed) : state_(seed) {}

  // Requires `bound` > 0.
  uint64_t Below(uint64_t bound) {
    return static_cast<uint64_t>(__uint128_t{Next()} * bound >> 64);
  }
  // From 0 up to, but not including, 1.
  double Fraction() { return static_cast<double>(Next() >> 11) * 0x1p-53; }

  uint64_t Next() {
    uint64_t bits = state_ += 0x9E3779B97F4A7C15;
    bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9;
    bits = (bits ^ bits >> 27) * 0x94D049BB133111EB;
    return bits ^ bits >> 31;
  }

 private:
  uint64_t state_;
};

}  // namespace trivium

#endif  // TRIVIUM_RUNTIME_RANDOM_H_
