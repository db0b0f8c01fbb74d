#include "wcoj/triples/kernels.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <random>
#include <set>
#include <vector>

#include "storage/packed/packed_relation.h"
#include "storage/packed/relation_writer.h"
#include "tests/storage/memory_heap.h"

namespace trivium {
namespace {

std::vector<Id> RandomIds(size_t count, Id range, std::mt19937_64& random) {
  std::set<Id> ids;
  for (size_t i = 0; i < count; ++i)
    ids.insert((Id{1} << 33) + random() % range);
  return {ids.begin(), ids.end()};
}

template <typename Set>
std::vector<Id> Apply(size_t (*kernel)(std::span<Id>, const Set&),
                      std::vector<Id> ids, const Set& set) {
  ids.resize(kernel(ids, set));
  return ids;
}

TEST(Kernels, AgreeWithSetIntersectionOnEveryLayout) {
  std::mt19937_64 random(3);
  int bitmaps = 0;
  for (int round = 0; round < 600; ++round) {
    const Id range = Id{4} << (random() % 16);
    const std::vector<Id> members =
        RandomIds(1 + random() % (1 << (random() % 13)), range, random);
    std::vector<Id> ids =
        RandomIds(random() % (1 << (random() % 11)), range, random);
    std::vector<Id> expected;
    std::ranges::set_intersection(ids, members, std::back_inserter(expected));

    MemoryHeap heap;
    RelationWriter writer(heap.writer(), testing::TempDir(),
                          RelationWriter::Lists::kSeparate);
    for (const Id id : members) writer.Add(id, 0);
    const uint64_t as_keys = writer.Finish();
    for (const Id id : members) writer.Add(0, id);
    const uint64_t as_values = writer.Finish();
    const Heap& bytes = heap.Finish();
    const PackedRelation keys(bytes, as_keys);

    for (const IdSet& set : {IdSet(members), IdSet(keys.keys()),
                             PackedRelation(bytes, as_values).Values(0)}) {
      ASSERT_EQ(Apply(Intersect, ids, set), expected) << round;
      ASSERT_EQ(Apply(IntersectGalloping, ids, set), expected) << round;
      ASSERT_EQ(Apply(IntersectSimd, ids, set), expected) << round;
      ASSERT_EQ(Apply(Intersect, {ids.rbegin(), ids.rend()}, set),
                std::vector(expected.rbegin(), expected.rend()))
          << round;
    }
    if (keys.keys().is_bitmap()) {
      ++bitmaps;
      ASSERT_EQ(Apply(IntersectBitmap, ids, keys.keys()), expected) << round;
    }
  }
  EXPECT_GT(bitmaps, 50);
}

}  // namespace
}  // namespace trivium
