#include "bench/generator/placement.h"

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <string>

namespace trivium::generator {
namespace {

using Properties = std::span<const Property>;
using Pools = std::map<std::string, Pool>;  // By variable.

bool IsTyping(const Step& step) {
  return step.property == kInstanceOf || step.property == kSubclassOf;
}

// Where a step starts or, with `target`, where it ends. Things of every kind
// have classes, so those steps tell nothing.
std::optional<Pool> PoolAt(Properties properties, const Step& step,
                           bool target) {
  const Property* property = FindProperty(properties, step.property);
  if (property == nullptr || IsTyping(step)) return std::nullopt;
  if (target == step.inverse) return property->domain;
  if (!property->links()) return std::nullopt;
  return property->range;
}

std::optional<Pool> Find(const Pools& pools, const End& end) {
  const auto found = pools.find(end.variable);
  if (found == pools.end()) return std::nullopt;
  return found->second;
}

std::optional<Pool> ObjectPool(Properties properties, const Pattern& pattern,
                               const Pools& pools) {
  std::optional<Pool> pool = Find(pools, pattern.subject);
  for (const Step& step : pattern.steps) {
    pool = IsTyping(step) ? Pool{pool.value_or(Pool{kSite}).kind, !step.inverse}
                          : PoolAt(properties, step, true);
  }
  return pool;
}

Pools VariablePools(Properties properties, const Query& query) {
  Pools pools;
  const auto note = [&](const End& end, std::optional<Pool> pool) {
    if (pool && !end.variable.empty()) pools.emplace(end.variable, *pool);
  };
  // Sites share most of their properties, so any other evidence goes first.
  for (const Pattern& pattern : query) {
    const auto pool = PoolAt(properties, pattern.steps.front(), false);
    if (pool != Pool{kSite}) note(pattern.subject, pool);
    note(pattern.object, PoolAt(properties, pattern.steps.back(), true));
  }
  for (const Pattern& pattern : query) {
    note(pattern.subject, PoolAt(properties, pattern.steps.front(), false));
    note(pattern.object, ObjectPool(properties, pattern, pools));
  }
  return pools;
}

struct Role {
  uint64_t number;
  Pool pool;
  bool is_subject = false;
  bool is_country = false;
  uint64_t within = 0;  // A country that its query also names.
};

std::vector<Role> RolesIn(Properties properties, const Query& query) {
  const Pools pools = VariablePools(properties, query);
  std::vector<Role> roles;
  uint64_t country = 0;
  for (const Pattern& pattern : query) {
    const auto& [subject, steps, object] = pattern;
    if (subject.number != 0) {
      const Pool typed = {kConcept, steps.front().property == kSubclassOf};
      roles.push_back({subject.number,
                       PoolAt(properties, steps.front(), false).value_or(typed),
                       true});
    }
    const std::optional<Pool> pool = ObjectPool(properties, pattern, pools);
    if (object.number == 0 || !pool) continue;
    const bool is_country =
        FindProperty(properties, steps.back().property)->value ==
        Value::kCountry;
    if (is_country) country = object.number;
    roles.push_back({object.number, *pool, false, is_country});
  }
  for (Role& role : roles) role.within = country;
  return roles;
}

// People ask what is above the small things, and what is below the large ones.
Node DrawCandidate(const Role& role, const World& world, Random& random) {
  const uint64_t size = world.Size(role.pool);
  if (role.is_subject) return {role.pool, random.Uniform(size)};
  if (role.is_country) return world.DrawAtLevel(role.pool, 0, random);
  const uint64_t depth = world.Depth(role.pool);
  if (role.pool.classes || depth == 1) {
    return {role.pool, random.Zipf(1 + size / 16)};
  }
  const uint64_t level =
      role.pool.kind == kRegion ? random.Skewed(3) : random.Uniform(depth - 4);
  return world.DrawAtLevel(role.pool, 1 + level, random);
}

// A constant that finds no free entity keeps only its planted answers.
void Place(const Role& role, World& world) {
  constexpr int kTries = 2000;
  Random random = world.Draws(World::Topic::kPlacement, role.number);
  const Node* country = role.pool == Pool{kRegion} && !role.is_country
                            ? world.FindNamed(role.within)
                            : nullptr;
  for (int i = 0; i < kTries; ++i) {
    const Node node = DrawCandidate(role, world, random);
    if (country && i < kTries / 2 && world.Root(node) != *country) continue;
    if (world.Name(node, role.number)) return;
  }
}

}  // namespace

const Property* FindProperty(Properties properties, uint32_t id) {
  const auto found = std::ranges::find(properties, id, &Property::id);
  return found == properties.end() ? nullptr : &*found;
}

std::vector<Property> InferProperties(std::span<const Query> queries,
                                      const World& world) {
  std::vector<Property> properties(CommonProperties().begin(),
                                   CommonProperties().end());
  for (const Query& query : queries) {
    const Pools pools = VariablePools(properties, query);
    for (const auto& [subject, steps, object] : query) {
      const bool links = steps.size() > 1 || steps[0].optional ||
                         object.number != 0 || Find(pools, object);
      for (const Step& step : steps) {
        if (FindProperty(properties, step.property) != nullptr) continue;
        Random random = world.Draws(World::Topic::kPlacement, step.property);
        properties.push_back({step.property,
                              Find(pools, subject).value_or(Pool{}),
                              0.02 / (1 + random.Zipf(64)),
                              links ? Value::kPopular : Value::kIdentifier,
                              Find(pools, object).value_or(Pool{})});
      }
    }
  }
  return properties;
}

void PlaceConstants(std::span<const Query> queries, Properties properties,
                    World& world) {
  std::vector<Role> roles;
  for (const Query& query : queries) {
    for (const Role& role : RolesIn(properties, query)) roles.push_back(role);
  }
  // A country is also used as a region, and a region may have to be within it.
  std::ranges::stable_partition(roles, [](const Role& role) {
    return role.pool == Pool{kRegion} && role.within != 0;
  });
  std::ranges::stable_partition(roles, &Role::is_country);
  std::set<uint64_t> done = {kMale, kFemale};
  for (const Subclass& edge : UpperClasses()) {
    done.insert({edge.lower, edge.upper});
  }
  for (const Role& role : roles) {
    if (done.insert(role.number).second && !world.FindNamed(role.number)) {
      Place(role, world);
    }
  }
}

}  // namespace trivium::generator
