// Streams a synthetic graph of Wikidata's shape to standard output.
#include <charconv>
#include <exception>
#include <iostream>
#include <set>
#include <span>
#include <string_view>
#include <vector>

#include "bench/generator/facts.h"
#include "bench/generator/placement.h"
#include "bench/generator/witnesses.h"

namespace trivium::generator {
namespace {

constexpr uint64_t kFewestTriples = 10'000;

bool ReadNumber(std::string_view text, uint64_t& number) {
  const auto [end, error] = std::from_chars(text.begin(), text.end(), number);
  return error == std::errc() && end == text.end();
}

void Generate(uint64_t triples, uint64_t seed, std::span<char*> query_files) {
  std::vector<Query> queries;
  std::set<Query> seen;
  for (const char* file : query_files) {
    for (const Query& query : ReadQueries(file)) {
      if (seen.insert(query).second) queries.push_back(query);
    }
  }
  World world(triples, seed);
  const std::vector<Property> properties = InferProperties(queries, world);
  PlaceConstants(queries, properties, world);
  Output out(world, triples);
  PlantWitnesses(queries, properties, world, out);
  WriteFacts(properties, world, out);
  out.Flush();
}

}  // namespace
}  // namespace trivium::generator

int main(int argc, char** argv) {
  using trivium::generator::kFewestTriples;
  using trivium::generator::ReadNumber;
  uint64_t triples = 0, seed = 0;
  if (argc < 3 || !ReadNumber(argv[1], triples) || !ReadNumber(argv[2], seed) ||
      triples < kFewestTriples) {
    std::cerr << "usage: wikidata_generator TRIPLES SEED [QUERY_FILE...]\n"
              << "TRIPLES is at least " << kFewestTriples << ".\n";
    return 2;
  }
  try {
    trivium::generator::Generate(triples, seed, {argv + 3, argv + argc});
    return 0;
  } catch (const std::exception& error) {
    std::cerr << "wikidata_generator: " << error.what() << '\n';
    return 1;
  }
}
