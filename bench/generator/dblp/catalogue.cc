#include "bench/generator/dblp/catalogue.h"

#include <algorithm>
#include <cmath>

#include "bench/generator/dblp/texts.h"
#include "bench/generator/dblp/writer.h"

namespace trivium::generator::dblp {
namespace {

// DBLP's figures, from the answers that Sparqloscope publishes.
constexpr double kTriples = 502'361'507;
constexpr double kPublications = 7'770'097;
constexpr double kRelatedStreams = 582;
constexpr double kStreamsReachedByPublication = 17.5;
// An estimate.
constexpr double kStreams = 8'500;

// Streams grow with the root of the graph's size, so that the pairs in their
// closure keep their share of it.
uint64_t ByRoot(double in_dblp, uint64_t triples) {
  return static_cast<uint64_t>(in_dblp * std::sqrt(triples / kTriples));
}

}  // namespace

Catalogue::Catalogue(uint64_t triples, uint64_t seed)
    : publications(static_cast<uint64_t>(triples * kPublications / kTriples)),
      persons(publications * 49 / 100),
      organisations(10 + publications / 200),
      topics(20 + publications / 100),
      streams(ByRoot(kStreams, triples)),
      related_streams(ByRoot(kRelatedStreams, triples)),
      seed_(seed) {}

Placement Catalogue::Place(uint64_t publication) const {
  Random random = Draws(Part::kPlacement, publication);
  const double share =
      std::min(0.3, kStreamsReachedByPublication / related_streams);
  const uint64_t stream =
      random.Chance(share)
          ? random.Uniform(related_streams)
          : related_streams + random.Leaning(streams - related_streams);
  // Ever more appear each year, and the mean is DBLP's 2012.6.
  const double position = (publication + 1.0) / publications;
  const double age = 64.5 * (1 - std::sqrt(std::sqrt(position)));
  return {stream, 2025 - static_cast<uint64_t>(age)};
}

std::string Catalogue::StreamKey(uint64_t stream) {
  if (stream == 0) return "conf/damp";  // The one that Sparqloscope names.
  return (IsJournal(stream) ? "journals/" : "conf/") + InventedWord(stream);
}

std::string Catalogue::PublicationKey(uint64_t publication) const {
  const Placement place = Place(publication);
  return StreamKey(place.stream) + "/" +
         Capitalised(InventedWord(publication)) + TwoDigits(place.year);
}

std::string Catalogue::PersonKey(uint64_t person) {
  return std::to_string(person % 400) + "/" + std::to_string(person / 400);
}

std::string Catalogue::Stream(uint64_t stream) {
  return "<https://dblp.org/streams/" + StreamKey(stream) + ">";
}

std::string Catalogue::Publication(uint64_t publication) const {
  return "<https://dblp.org/rec/" + PublicationKey(publication) + ">";
}

std::string Catalogue::Person(uint64_t person) {
  return "<https://dblp.org/pid/" + PersonKey(person) + ">";
}

std::string Catalogue::Organisation(uint64_t organisation) {
  return "<http://example.org/organisation/" + std::to_string(organisation) +
         ">";
}

std::string Catalogue::Topic(uint64_t topic) {
  return "<http://example.org/topic/" + std::to_string(topic) + ">";
}

std::string Catalogue::Orcid(uint64_t person) {
  return "<https://orcid.org/0000-0002-" +
         std::to_string(1000 + person % 9000) + "-" +
         std::to_string(1000 + person / 9000) + ">";
}

std::string Catalogue::StreamName(uint64_t stream) {
  return (IsJournal(stream) ? "J. " : "Conf. ") +
         Capitalised(InventedWord(stream));
}

std::string Catalogue::Name(uint64_t person) const {
  Random random = Draws(Part::kName, person);
  return PersonName(random);
}

}  // namespace trivium::generator::dblp
