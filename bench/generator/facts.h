#ifndef TRIVIUM_BENCH_GENERATOR_FACTS_H_
#define TRIVIUM_BENCH_GENERATOR_FACTS_H_

#include <span>

#include "bench/generator/output.h"

namespace trivium::generator {

// Writes the hierarchies and the properties of every entity, and then rare
// properties until `out` is full.
void WriteFacts(std::span<const Property> properties, const World& world,
                Output& out);

}  // namespace trivium::generator

#endif  // TRIVIUM_BENCH_GENERATOR_FACTS_H_
