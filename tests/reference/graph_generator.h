#ifndef TRIVIUM_TESTS_REFERENCE_GRAPH_GENERATOR_H_
#define TRIVIUM_TESTS_REFERENCE_GRAPH_GENERATOR_H_

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "tests/reference/model.h"
#include "tests/reference/random.h"

namespace trivium::reference {

// Declares the names of generated data: the nodes :n0, :n1 and so on, the
// predicates :p, :q and :r, and the graphs :g0 to :g2. Integers are below
// kIntegers.
inline constexpr std::string_view kPrologue =
    "PREFIX : <x:> PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>\n"
    "PREFIX path: <urn:trivium:path:>\n";
inline constexpr size_t kIntegers = 4;

// A dataset with cycles, self loops, hubs, chains and literals, in which
// predicates and graph names are nodes too. Quads may repeat. With `values`,
// half of the objects are literals of all kinds.
std::vector<Quad> GenerateQuads(Random& random, size_t nodes,
                                bool values = false, bool triple_terms = false);

std::string ToTriG(std::span<const Quad> quads);

}  // namespace trivium::reference

#endif  // TRIVIUM_TESTS_REFERENCE_GRAPH_GENERATOR_H_
