#ifndef TRIVIUM_BENCH_GENERATOR_WORLD_H_
#define TRIVIUM_BENCH_GENERATOR_WORLD_H_

#include <cstdint>
#include <map>
#include <vector>

#include "bench/generator/random.h"
#include "bench/generator/schema.h"

namespace trivium::generator {

// The entities of a graph, their numbers and their hierarchies. All of it is
// computed when asked for, so that memory does not grow with the graph.
//
// A pool is cut into levels that grow geometrically. An entity's parent is in
// the level above. Classes, regions and taxa have several levels.
class World {
 public:
  World(uint64_t triples, uint64_t seed);

  // Separate streams of draws about one entity.
  enum class Topic : uint8_t { kParent, kFacts, kTail, kPlacement, kWitness };
  Random Draws(Topic topic, uint64_t key) const;
  uint64_t Key(Node node) const { return At(node.pool).first + node.index; }

  uint64_t Size(Pool pool) const { return At(pool).starts.back(); }
  uint64_t Depth(Pool pool) const { return At(pool).starts.size() - 1; }
  uint64_t Level(Node node) const;
  Node DrawAtLevel(Pool pool, uint64_t level, Random& random) const;
  Node Parent(Node node) const;  // Only below level 0.
  Node Root(Node node) const;

  // Gives an entity one of Wikidata's numbers, unless it already has one.
  bool Name(Node node, uint64_t number);
  const Node* FindNamed(uint64_t number) const;

  uint64_t Number(Node node) const;
  // The numbers of further entities, which are in no pool.
  uint64_t ExtraNumber(uint64_t index) const;

 private:
  struct Layout {
    uint64_t first = 0;            // The key of its first entity.
    std::vector<uint64_t> starts;  // Of each level, and then the size.
    std::map<uint64_t, uint64_t> numbers;
  };

  const Layout& At(Pool pool) const {
    return layouts_[pool.kind][pool.classes];
  }
  // A last level of leaves fills the pool up to `with_leaves`, if given.
  void Lay(Pool pool, uint64_t size, uint64_t top, int depth,
           uint64_t with_leaves = 0);

  uint64_t seed_;
  uint64_t entities_ = 0;
  Layout layouts_[kKinds][2];
  std::map<uint64_t, Node> named_;
};

}  // namespace trivium::generator

#endif  // TRIVIUM_BENCH_GENERATOR_WORLD_H_
