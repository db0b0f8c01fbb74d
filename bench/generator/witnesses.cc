#include "bench/generator/witnesses.h"

#include <algorithm>
#include <map>
#include <set>
#include <string>
#include <tuple>
#include <vector>

#include "bench/generator/placement.h"

namespace trivium::generator {
namespace {

// The shortest walk of at least one step.
std::vector<Step> Walk(const Pattern& pattern) {
  std::vector<Step> steps = pattern.steps;
  std::erase_if(steps, [](const Step& step) { return step.optional; });
  if (steps.empty()) steps.push_back(pattern.steps.front());
  return steps;
}

bool JoinsNothing(const End& end, const Query& query) {
  int uses = 0;
  for (const Pattern& pattern : query) {
    uses += pattern.subject.variable == end.variable;
    uses += pattern.object.variable == end.variable;
  }
  return end.number == 0 && uses == 1;
}

class Planter {
 public:
  Planter(std::span<const Property> properties, const World& world, Output& out)
      : properties_(properties), world_(world), out_(out) {}

  void Plant(const Query& query, Random& random) {
    variables_.clear();
    links_.clear();
    for (const Pattern& pattern : query) {
      // An edge between two constants would bend their hierarchy.
      if (pattern.subject.number != 0 && pattern.object.number != 0) continue;
      const std::vector<Step> steps = Walk(pattern);
      uint64_t at = Resolve(pattern.subject);
      for (size_t i = 0; i + 1 < steps.size(); ++i) {
        at = Follow(at, steps[i], NewEntity());
      }
      const Property& last = *FindProperty(properties_, steps.back().property);
      const bool any_value =
          JoinsNothing(pattern.object, query) && !steps.back().inverse;
      if (any_value && !last.links()) {
        out_.Values(at, last, random);
      } else if (any_value && pattern.subject.number == 0) {
        Follow(at, steps.back(), out_.DrawEntity(last, random));
      } else {
        Follow(at, steps.back(), Resolve(pattern.object));
      }
    }
  }

 private:
  uint64_t NewEntity() { return world_.ExtraNumber(entities_++); }

  uint64_t Resolve(const End& end) {
    if (end.number != 0) return end.number;
    return variables_.try_emplace(end.variable, NewEntity()).first->second;
  }

  uint64_t Follow(uint64_t from, const Step& step, uint64_t to) {
    const uint64_t subject = step.inverse ? to : from;
    const uint64_t object = step.inverse ? from : to;
    if (links_.emplace(subject, step.property, object).second) {
      out_.Link(subject, step.property, object);
    }
    return to;
  }

  std::span<const Property> properties_;
  const World& world_;
  Output& out_;
  uint64_t entities_ = 0;
  std::map<std::string, uint64_t> variables_;
  std::set<std::tuple<uint64_t, uint32_t, uint64_t>> links_;
};

}  // namespace

void PlantWitnesses(std::span<const Query> queries,
                    std::span<const Property> properties, const World& world,
                    Output& out) {
  const uint64_t reserved = out.left() - out.left() / 10;
  const uint64_t most = 1 + out.left() / 1'000'000;
  Planter planter(properties, world, out);
  Random random = world.Draws(World::Topic::kWitness, 0);
  for (const Query& query : queries) {
    // One entity has few values, in a graph of any size.
    const bool about_one = std::ranges::any_of(
        query, [](const Pattern& p) { return p.subject.number != 0; });
    const uint64_t count = about_one ? 1 : 1 + random.Zipf(most);
    for (uint64_t i = 0; i < count && out.left() > reserved; ++i) {
      planter.Plant(query, random);
    }
  }
}

}  // namespace trivium::generator
