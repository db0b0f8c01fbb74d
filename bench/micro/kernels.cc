// Each intersection kernel beside std::set_intersection. The argument is how
// many times larger the set is than the ids that are looked up in it. The
// kernels read the store's packed form, the standard library plain arrays.

#include "wcoj/triples/kernels.h"

#include <benchmark/benchmark.h>

#include <algorithm>
#include <random>
#include <vector>

#include "storage/packed/packed_relation.h"
#include "storage/packed/relation_writer.h"
#include "tests/storage/memory_heap.h"

namespace trivium {
namespace {

constexpr Id kRange = 1 << 20;
constexpr Id kSetSparsity = 4;

std::vector<Id> Sample(Id one_in, uint64_t seed) {
  std::mt19937_64 random(seed);
  std::vector<Id> ids;
  for (Id id = 0; id < kRange; ++id) {
    if (random() % one_in == 0) ids.push_back(id);
  }
  return ids;
}

struct Operands {
  explicit Operands(Id ratio) : ids(Sample(kSetSparsity * ratio, 1)) {
    RelationWriter writer(heap.writer(), ".", RelationWriter::Lists::kSeparate);
    for (const Id id : members) writer.Add(id, 0);
    const uint64_t as_keys = writer.Finish();
    for (const Id id : members) writer.Add(0, id);
    const uint64_t as_values = writer.Finish();
    const Heap& bytes = heap.Finish();
    bitmap = PackedRelation(bytes, as_keys).keys();
    list = PackedRelation(bytes, as_values).Values(0);
  }

  std::vector<Id> ids;
  std::vector<Id> members = Sample(kSetSparsity, 2);
  MemoryHeap heap;
  KeyIndex bitmap;
  IdSet list;
};

size_t Standard(const Operands& operands, std::vector<Id>& out) {
  return std::ranges::set_intersection(operands.ids, operands.members,
                                       out.begin())
             .out -
         out.begin();
}

size_t Galloping(const Operands& operands, std::vector<Id>& out) {
  out = operands.ids;
  return IntersectGalloping(out, operands.list);
}

size_t Simd(const Operands& operands, std::vector<Id>& out) {
  out = operands.ids;
  return IntersectSimd(out, operands.list);
}

size_t Bitmap(const Operands& operands, std::vector<Id>& out) {
  out = operands.ids;
  return IntersectBitmap(out, operands.bitmap);
}

template <auto Kernel>
void Intersection(benchmark::State& state) {
  const Operands operands(state.range(0));
  std::vector<Id> out(operands.ids.size());
  const size_t expected = Standard(operands, out);
  for ([[maybe_unused]] auto turn : state) {
    if (Kernel(operands, out) != expected) state.SkipWithError("wrong answer");
  }
}

void Ratios(benchmark::internal::Benchmark* benchmark) {
  benchmark->Arg(1)->Arg(8)->Arg(64)->Arg(1024)->Unit(benchmark::kMicrosecond);
}

BENCHMARK(Intersection<Standard>)->Apply(Ratios);
BENCHMARK(Intersection<Galloping>)->Apply(Ratios);
BENCHMARK(Intersection<Simd>)->Apply(Ratios);
BENCHMARK(Intersection<Bitmap>)->Apply(Ratios);

}  // namespace
}  // namespace trivium
