#ifndef TRIVIUM_BENCH_GENERATOR_WITNESSES_H_
#define TRIVIUM_BENCH_GENERATOR_WITNESSES_H_

#include <span>

#include "bench/generator/output.h"
#include "bench/generator/patterns.h"

namespace trivium::generator {

// Real queries ask for combinations that exist, however unlikely they are. So
// this writes a few answers for each query, from new entities that hang on its
// constants. It stops after a tenth of the triples that `out` has left.
void PlantWitnesses(std::span<const Query> queries,
                    std::span<const Property> properties, const World& world,
                    Output& out);

}  // namespace trivium::generator

#endif  // TRIVIUM_BENCH_GENERATOR_WITNESSES_H_
