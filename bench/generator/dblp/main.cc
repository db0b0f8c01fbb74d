// Streams a synthetic graph of DBLP's shape to standard output.
#include <cstdint>
#include <span>

#include "bench/generator/dblp/entities.h"
#include "bench/generator/program.h"

namespace trivium::generator::dblp {
namespace {

void Generate(uint64_t triples, uint64_t seed, std::span<char*> /*more*/) {
  const Catalogue catalogue(triples, seed);
  Writer out;
  const auto write_all = [&](uint64_t count, auto write) {
    for (uint64_t i = 0; i < count; ++i) write(catalogue, i, out);
  };
  WriteOntology(out);
  write_all(catalogue.streams, WriteStream);
  write_all(catalogue.organisations, WriteOrganisation);
  write_all(catalogue.topics, WriteTopic);
  write_all(catalogue.persons, WritePerson);
  write_all(catalogue.publications, WritePublication);
  out.Flush();
}

}  // namespace
}  // namespace trivium::generator::dblp

int main(int argc, char** argv) {
  return trivium::generator::RunProgram("dblp_generator", "",
                                        {argv + 1, argv + argc},
                                        trivium::generator::dblp::Generate);
}
