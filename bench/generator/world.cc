#include "bench/generator/world.h"

#include <algorithm>
#include <bit>

namespace trivium::generator {
namespace {

// Above the numbers that WDBench's queries mention.
constexpr uint64_t kFirstNumber = 100'000'000;

// The starts of `depth` levels, the first of `top` entities, that hold `size`.
std::vector<uint64_t> CutIntoLevels(uint64_t size, uint64_t top, int depth) {
  if (depth == 1) return {0, size};
  for (double growth = 1;; growth += 1.0 / 256) {
    std::vector<uint64_t> starts = {0};
    double width = top;
    for (int level = 0; level < depth; ++level, width *= growth) {
      starts.push_back(starts.back() + static_cast<uint64_t>(width));
    }
    if (starts.back() >= size) return starts;
  }
}

}  // namespace

World::World(uint64_t triples, uint64_t seed) : seed_(seed) {
  for (int k = 0; k < kKinds; ++k) {
    const Kind kind = static_cast<Kind>(k);
    const KindShape& shape = ShapeOf(kind);
    const auto items = static_cast<uint64_t>(shape.items * triples / 1000);
    const auto classes = static_cast<uint64_t>(shape.classes * triples / 1000);
    Lay({kind, true}, classes, shape.top_classes.size(), classes > 0 ? 7 : 1);
    if (kind == kRegion) {
      Lay({kind}, items, std::clamp<uint64_t>(items / 30, 4, 200), 5);
    } else if (kind == kTaxon) {
      // Five in six taxa are species, all on the last level.
      Lay({kind}, items / 6, 1, kRanks - 1, items);
    } else {
      Lay({kind}, kind == kRank ? kRanks : items, 0, 1);
    }
    for (uint64_t i = 0; i < shape.top_classes.size(); ++i) {
      Name({{kind, true}, i}, shape.top_classes[i]);
    }
  }
  for (const NamedItem& item : NamedItems()) Name(item.node, item.number);
}

void World::Lay(Pool pool, uint64_t size, uint64_t top, int depth,
                uint64_t with_leaves) {
  Layout& layout = layouts_[pool.kind][pool.classes];
  layout.first = entities_;
  layout.starts = CutIntoLevels(std::max(size, top), top, depth);
  if (with_leaves > 0) layout.starts.push_back(with_leaves);
  entities_ += Size(pool);
}

Random World::Draws(Topic topic, uint64_t key) const {
  return {Random(seed_, static_cast<uint64_t>(topic)).Next(), key};
}

uint64_t World::Level(Node node) const {
  const std::vector<uint64_t>& starts = At(node.pool).starts;
  return std::ranges::upper_bound(starts, node.index) - starts.begin() - 1;
}

Node World::DrawAtLevel(Pool pool, uint64_t level, Random& random) const {
  const std::vector<uint64_t>& starts = At(pool).starts;
  return {pool,
          starts[level] + random.Skewed(starts[level + 1] - starts[level])};
}

Node World::Parent(Node node) const {
  Random random = Draws(Topic::kParent, Key(node));
  const uint64_t level = Level(node);
  const std::vector<uint64_t>& starts = At(node.pool).starts;
  // Near the top, chance alone would leave whole branches without children.
  const uint64_t above = starts[level] - starts[level - 1];
  const uint64_t position = node.index - starts[level];
  if (position < std::min<uint64_t>(above, 32)) {
    return {node.pool, starts[level - 1] + position};
  }
  return DrawAtLevel(node.pool, level - 1, random);
}

Node World::Root(Node node) const {
  while (Level(node) > 0) node = Parent(node);
  return node;
}

bool World::Name(Node node, uint64_t number) {
  Layout& layout = layouts_[node.pool.kind][node.pool.classes];
  if (!layout.numbers.emplace(node.index, number).second) return false;
  named_.emplace(number, node);
  return true;
}

const Node* World::FindNamed(uint64_t number) const {
  const auto found = named_.find(number);
  return found == named_.end() ? nullptr : &found->second;
}

uint64_t World::Number(Node node) const {
  const std::map<uint64_t, uint64_t>& numbers = At(node.pool).numbers;
  const auto named = numbers.find(node.index);
  if (named != numbers.end()) return named->second;
  // Wikidata numbers like things in runs, as they were imported, and otherwise
  // a number says nothing. An odd factor permutes the runs.
  constexpr uint64_t kRun = 16;
  const uint64_t key = Key(node);
  const uint64_t start = key / kRun * 0x9e3779b1 * kRun;
  return kFirstNumber + (start & (std::bit_ceil(entities_) - 1)) + key % kRun;
}

uint64_t World::ExtraNumber(uint64_t index) const {
  return kFirstNumber + std::bit_ceil(entities_) + index;
}

}  // namespace trivium::generator
