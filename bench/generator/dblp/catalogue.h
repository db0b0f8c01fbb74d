#ifndef TRIVIUM_BENCH_GENERATOR_DBLP_CATALOGUE_H_
#define TRIVIUM_BENCH_GENERATOR_DBLP_CATALOGUE_H_

#include <cstdint>
#include <string>

#include "bench/generator/random.h"

namespace trivium::generator::dblp {

enum class Part : uint64_t {
  kPlacement,
  kPublication,
  kName,
  kPerson,
  kStream,
  kOrganisation,
  kTopic
};

// Where and when a publication appeared.
struct Placement {
  uint64_t stream, year;
};

// How many entities of each kind there are, and what they are called. It draws
// each fact again from the entity's number, and so stores none.
class Catalogue {
 public:
  Catalogue(uint64_t triples, uint64_t seed);

  Random Draws(Part part, uint64_t number) const {
    return {seed_, static_cast<uint64_t>(part) << 56 | number};
  }

  // Publications are numbered in the order of their years.
  Placement Place(uint64_t publication) const;
  static bool IsJournal(uint64_t stream) { return stream % 2 == 1; }

  // The parts of IRIs that identifiers repeat.
  static std::string StreamKey(uint64_t stream);
  std::string PublicationKey(uint64_t publication) const;
  static std::string PersonKey(uint64_t person);

  // Nodes, as N-Triples spells them.
  static std::string Stream(uint64_t stream);
  std::string Publication(uint64_t publication) const;
  static std::string Person(uint64_t person);
  static std::string Organisation(uint64_t organisation);
  static std::string Topic(uint64_t topic);
  static std::string Orcid(uint64_t person);

  static std::string StreamName(uint64_t stream);
  std::string Name(uint64_t person) const;

  const uint64_t publications, persons, organisations, topics, streams;
  // The first so many streams all reach each other by relatedStream.
  const uint64_t related_streams;

 private:
  uint64_t seed_;
};

}  // namespace trivium::generator::dblp

#endif  // TRIVIUM_BENCH_GENERATOR_DBLP_CATALOGUE_H_
