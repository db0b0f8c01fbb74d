#ifndef TRIVIUM_BENCH_GENERATOR_DBLP_ENTITIES_H_
#define TRIVIUM_BENCH_GENERATOR_DBLP_ENTITIES_H_

#include <cstdint>

#include "bench/generator/dblp/catalogue.h"
#include "bench/generator/dblp/writer.h"

namespace trivium::generator::dblp {

// Each writes all triples of one entity, with those of its blank nodes.
void WritePublication(const Catalogue& catalogue, uint64_t number, Writer& out);
void WritePerson(const Catalogue& catalogue, uint64_t number, Writer& out);
void WriteStream(const Catalogue& catalogue, uint64_t number, Writer& out);
void WriteOrganisation(const Catalogue& catalogue, uint64_t number,
                       Writer& out);
void WriteTopic(const Catalogue& catalogue, uint64_t number, Writer& out);

// The classes and properties, which are the same at every size.
void WriteOntology(Writer& out);

}  // namespace trivium::generator::dblp

#endif  // TRIVIUM_BENCH_GENERATOR_DBLP_ENTITIES_H_
