#ifndef TRIVIUM_BENCH_GENERATOR_SCHEMA_H_
#define TRIVIUM_BENCH_GENERATOR_SCHEMA_H_

#include <compare>
#include <cstdint>
#include <span>
#include <vector>

// What the synthetic graph takes from Wikidata: kinds of entities, their
// proportions, the upper classes and the common properties. Numbers are
// Wikidata's, without their Q or P.
namespace trivium::generator {

enum Kind : uint8_t {
  kSite,    // Buildings, streets and natural features.
  kRegion,  // Countries, and the divisions and settlements in them.
  kTaxon,
  kRank,
  kPerson,
  kOccupation,  // Has only classes.
  kWork,
  kArticle,
  kOrganisation,
  kEvent,
  kSubstance,
  kConcept,
  kKinds,
};

// The items or the classes of one kind. Low indices are the popular ones.
struct Pool {
  Kind kind = kConcept;
  bool classes = false;

  auto operator<=>(const Pool&) const = default;
};

struct Node {
  Pool pool;
  uint64_t index = 0;

  auto operator<=>(const Node&) const = default;
};

enum class Value : uint8_t {
  kPopular,  // An entity of the range, by Zipf's law.
  kAny,      // An entity of the range, more evenly.
  kCountry,
  kGender,
  kIdentifier,
  kText,
  kNumber,
  kDate,
  kPoint,
  kUrl,
};

struct Property {
  uint32_t id;
  Pool domain;
  // The share of the domain that has it, or 0 where a hierarchy decides.
  double share;
  Value value;
  Pool range;
  int most = 1;  // Values for one subject.

  bool links() const { return value <= Value::kGender; }
};

struct KindShape {
  double items;    // For each thousand triples.
  double classes;  // Likewise.
  // The top of its class hierarchy. Most instances are of the first.
  std::vector<uint64_t> top_classes;
  double share_of_first = 0;
};

struct Subclass {
  uint64_t lower, upper;
};

struct NamedItem {
  uint64_t number;
  Node node;
};

inline constexpr uint32_t kCountryOf = 17, kSex = 21, kFather = 22,
                          kMother = 25, kInstanceOf = 31, kChild = 40,
                          kTaxonRank = 105, kLocatedIn = 131, kContains = 150,
                          kParentTaxon = 171, kSubclassOf = 279,
                          kRegionCode = 300, kPartOf = 361;
inline constexpr uint64_t kMale = 6581097, kFemale = 6581072;
inline constexpr uint64_t kRanks = 14;  // Also the depth of the taxon tree.

const KindShape& ShapeOf(Kind kind);
std::span<const Subclass> UpperClasses();
std::span<const NamedItem> NamedItems();

// A property may have several domains; its first is the typical one.
std::span<const Property> CommonProperties();

}  // namespace trivium::generator

#endif  // TRIVIUM_BENCH_GENERATOR_SCHEMA_H_
