#include "bench/generator/facts.h"

#include <algorithm>
#include <vector>

namespace trivium::generator {
namespace {

// The place of one entity in the hierarchies.
class Relations {
 public:
  Relations(Node node, const World& world, Random& random, Output& out)
      : node_(node),
        number_(world.Number(node)),
        level_(world.Level(node)),
        world_(world),
        random_(random),
        out_(out) {}

  void Write() {
    if (node_.pool.classes) return Superclasses();
    Classes();
    switch (node_.pool.kind) {
      case kSite:
        return Location(0.8);
      case kOrganisation:
        return Location(0.4);
      case kEvent:
        return Location(0.2);
      case kRegion:
        return Division();
      case kTaxon:
        return Taxon();
      case kRank:
        return Rank();
      case kPerson:
        return Family();
      default:
        return;
    }
  }

 private:
  void Link(uint32_t property, Node object) {
    out_.Link(number_, property, world_.Number(object));
  }
  void LinkFrom(Node subject, uint32_t property) {
    out_.Link(world_.Number(subject), property, number_);
  }

  void Superclasses() {
    if (level_ == 0) return;
    const Node parent = world_.Parent(node_);
    Link(kSubclassOf, parent);
    if (level_ < 3) return;
    if (random_.Chance(0.2)) {
      // Now and then the second superclass is of another kind.
      const Pool pool = random_.Chance(0.1) ? Pool{kConcept, true} : node_.pool;
      const Node second = world_.DrawAtLevel(pool, level_ - 1, random_);
      if (second != parent) Link(kSubclassOf, second);
    }
    if (random_.Chance(0.003)) LinkFrom(parent, kSubclassOf);  // A cycle.
  }

  void Classes() {
    const Pool pool = {node_.pool.kind, true};
    const KindShape& shape = ShapeOf(pool.kind);
    if (pool.kind == kRegion && level_ == 0) {
      return out_.Link(number_, kInstanceOf, shape.top_classes.back());
    }
    if (random_.Chance(shape.share_of_first)) {
      return Link(kInstanceOf, {pool, 0});
    }
    out_.Values(number_, {kInstanceOf, {}, 1, Value::kPopular, pool, 2},
                random_);
  }

  void Location(double share) {
    const Node region = {{kRegion}, random_.Skewed(world_.Size({kRegion}))};
    if (random_.Chance(share)) Link(kLocatedIn, region);
    if (random_.Chance(0.9)) Link(kCountryOf, world_.Root(region));
  }

  void Division() {
    Link(kCountryOf, world_.Root(node_));
    if (level_ == 0) return;
    const Node parent = world_.Parent(node_);
    Link(kLocatedIn, parent);
    if (level_ <= 2 || random_.Chance(0.4)) LinkFrom(parent, kContains);
    if (level_ == 1 || (level_ == 2 && random_.Chance(0.3))) {
      out_.Values(number_, {kRegionCode, {}, 1, Value::kIdentifier}, random_);
    }
  }

  void Taxon() {
    if (level_ > 0) Link(kParentTaxon, world_.Parent(node_));
    // Several of WDBench's queries look for taxa with a mistaken rank.
    Link(kTaxonRank,
         {{kRank}, random_.Chance(0.003) ? random_.Uniform(kRanks) : level_});
  }

  void Rank() {
    if (node_.index > 0) Link(kPartOf, {{kRank}, node_.index - 1});
  }

  // People come in families of consecutive indices, eldest first. One family
  // in ten is a dynasty whose parents are mostly known.
  void Family() {
    constexpr uint64_t kFamily = 512, kHousehold = 4, kReach = 8;
    out_.Link(number_, kSex, node_.index % kHousehold == 1 ? kFemale : kMale);
    const uint64_t elders = node_.index % kFamily / kHousehold;
    if (elders == 0) return;
    const uint64_t back = 1 + random_.Uniform(std::min(elders, kReach));
    const uint64_t father = (node_.index / kHousehold - back) * kHousehold;
    const double known = node_.index / kFamily % 10 == 0 ? 0.7 : 0.02;
    for (const uint32_t property : {kFather, kMother}) {
      if (!random_.Chance(known)) continue;
      const Node parent = {node_.pool, father + (property == kMother)};
      Link(property, parent);
      LinkFrom(parent, kChild);
    }
  }

  Node node_;
  uint64_t number_, level_;
  const World& world_;
  Random& random_;
  Output& out_;
};

void WritePool(Pool pool, std::span<const Property> properties,
               const World& world, Output& out) {
  std::vector<Property> own;
  for (const Property& property : properties) {
    if (property.domain == pool && property.share > 0) own.push_back(property);
  }
  for (Node node = {pool}; node.index < world.Size(pool); ++node.index) {
    Random random = world.Draws(World::Topic::kFacts, world.Key(node));
    Relations(node, world, random, out).Write();
    const uint64_t number = world.Number(node);
    for (const Property& property : own) {
      if (random.Chance(property.share)) out.Values(number, property, random);
    }
  }
}

// Wikidata has 8,600 properties, and most are identifiers in other databases.
void WriteLongTail(const World& world, Output& out) {
  constexpr uint32_t kFirst = 10'000, kCount = 8'200;
  constexpr Kind kSubjects[] = {kArticle,   kPerson, kSite,   kTaxon,
                                kSubstance, kWork,   kRegion, kOrganisation};
  constexpr Value kValues[] = {Value::kIdentifier, Value::kIdentifier,
                               Value::kText, Value::kIdentifier, Value::kUrl};
  Random random = world.Draws(World::Topic::kTail, 0);
  while (out.left() > 0) {
    const auto rank = static_cast<uint32_t>(random.Zipf(kCount));
    const Pool pool = {kSubjects[rank % std::size(kSubjects)]};
    const Node subject = {pool, random.Uniform(world.Size(pool))};
    out.Values(world.Number(subject),
               {kFirst + rank, pool, 1, kValues[rank % std::size(kValues)]},
               random);
  }
}

}  // namespace

void WriteFacts(std::span<const Property> properties, const World& world,
                Output& out) {
  for (const Subclass& edge : UpperClasses()) {
    out.Link(edge.lower, kSubclassOf, edge.upper);
  }
  for (const bool classes : {true, false}) {
    for (int kind = 0; kind < kKinds; ++kind) {
      WritePool({static_cast<Kind>(kind), classes}, properties, world, out);
    }
  }
  WriteLongTail(world, out);
}

}  // namespace trivium::generator
