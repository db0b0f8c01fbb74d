#ifndef TRIVIUM_BENCH_GENERATOR_PLACEMENT_H_
#define TRIVIUM_BENCH_GENERATOR_PLACEMENT_H_

#include <cstdint>
#include <span>
#include <vector>

#include "bench/generator/patterns.h"
#include "bench/generator/schema.h"
#include "bench/generator/world.h"

namespace trivium::generator {

// The first of `properties` with that id, or null.
const Property* FindProperty(std::span<const Property> properties, uint32_t id);

// The common properties, and after them all others of the queries, each with
// the domain and the range that its first use suggests.
std::vector<Property> InferProperties(std::span<const Query> queries,
                                      const World& world);

// Gives the number of each constant of the queries to an entity that can play
// its role: a class of the right kind, a country, a region, a taxon, and so on.
// `properties` must be what InferProperties returned.
void PlaceConstants(std::span<const Query> queries,
                    std::span<const Property> properties, World& world);

}  // namespace trivium::generator

#endif  // TRIVIUM_BENCH_GENERATOR_PLACEMENT_H_
