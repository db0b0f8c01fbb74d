// Streams a synthetic graph of Wikidata's shape to standard output.
#include <set>
#include <span>
#include <vector>

#include "bench/generator/facts.h"
#include "bench/generator/placement.h"
#include "bench/generator/program.h"
#include "bench/generator/witnesses.h"

namespace trivium::generator {
namespace {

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
  return trivium::generator::RunProgram(
      "wikidata_generator", " [QUERY_FILE...]", {argv + 1, argv + argc},
      trivium::generator::Generate);
}
