#ifndef TRIVIUM_BENCH_GENERATOR_RANDOM_H_
#define TRIVIUM_BENCH_GENERATOR_RANDOM_H_

#include <algorithm>
#include <bit>
#include <cstdint>

namespace trivium::generator {

// SplitMix64. Starting one costs nothing, so any fact about an entity can be
// drawn again from its key instead of being stored. No draw depends on the
// standard library, so that a seed gives the same graph everywhere.
class Random {
 public:
  Random(uint64_t seed, uint64_t key) : state_(seed) { state_ = Next() ^ key; }

  uint64_t Next() {
    uint64_t x = state_ += 0x9e3779b97f4a7c15;
    x = (x ^ (x >> 30)) * 0xbf58476d1ce4e5b9;
    x = (x ^ (x >> 27)) * 0x94d049bb133111eb;
    return x ^ (x >> 31);
  }

  bool Chance(double probability) { return Fraction() < probability; }

  // The four draws are below n, which must be positive.
  uint64_t Uniform(uint64_t n) { return Next() % n; }

  // Favours small numbers slightly: the first quarter gets half of the draws.
  uint64_t Leaning(uint64_t n) {
    const double x = Fraction();
    return std::min(n - 1, static_cast<uint64_t>(x * x * n));
  }

  // Favours small numbers mildly: the first eighth gets half of the draws.
  uint64_t Skewed(uint64_t n) {
    const double x = Fraction();
    return std::min(n - 1, static_cast<uint64_t>(x * x * x * n));
  }

  // Zipf's law with exponent 1, by octaves: each is as likely as any other.
  uint64_t Zipf(uint64_t n) {
    while (true) {
      const uint64_t octave = uint64_t{1} << Uniform(std::bit_width(n));
      const uint64_t rank = octave + Uniform(octave);
      if (rank <= n) return rank - 1;
    }
  }

 private:
  double Fraction() { return (Next() >> 11) * 0x1p-53; }

  uint64_t state_;
};

}  // namespace trivium::generator

#endif  // TRIVIUM_BENCH_GENERATOR_RANDOM_H_
