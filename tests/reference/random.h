#ifndef TRIVIUM_TESTS_REFERENCE_RANDOM_H_
#define TRIVIUM_TESTS_REFERENCE_RANDOM_H_

#include <cstddef>
#include <cstdint>
#include <random>
#include <string>
#include <vector>

namespace trivium::reference {

// Gives the same draws for a seed with every standard library.
class Random {
 public:
  explicit Random(uint64_t seed) : engine_(seed) {}

  size_t Below(size_t bound) { return engine_() % bound; }
  size_t Between(size_t low, size_t high) {
    return low + Below(high - low + 1);
  }
  bool Percent(size_t chance) { return Below(100) < chance; }

  std::string Pick(const std::vector<std::string>& choices) {
    return choices[Below(choices.size())];
  }

 private:
  std::mt19937_64 engine_;
};

}  // namespace trivium::reference

#endif  // TRIVIUM_TESTS_REFERENCE_RANDOM_H_
