#ifndef TRIVIUM_BENCH_GENERATOR_OUTPUT_H_
#define TRIVIUM_BENCH_GENERATOR_OUTPUT_H_

#include <cstdint>
#include <string>
#include <string_view>

#include "bench/generator/random.h"
#include "bench/generator/schema.h"
#include "bench/generator/world.h"

namespace trivium::generator {

// Writes N-Triples to standard output, and drops those past its limit.
// Entities are given by their numbers. `world` must outlive it.
class Output {
 public:
  Output(const World& world, uint64_t limit) : world_(world), left_(limit) {}

  uint64_t left() const { return left_; }

  void Link(uint64_t subject, uint32_t property, uint64_t object);
  // Draws up to `property.most` different values.
  void Values(uint64_t subject, const Property& property, Random& random);
  // One value of a property that links entities.
  uint64_t DrawEntity(const Property& property, Random& random) const;
  void Flush();

 private:
  bool Begin(uint64_t subject, uint32_t property);
  void Literal(Value value, uint64_t draw);
  void Put(std::string_view before, uint64_t number);

  const World& world_;
  uint64_t left_;
  std::string buffer_;
};

}  // namespace trivium::generator

#endif  // TRIVIUM_BENCH_GENERATOR_OUTPUT_H_
