#include "wcoj/triples/kernels.h"

#include <algorithm>
#include <array>

#ifdef __x86_64__
#include <immintrin.h>
#endif

#include "storage/packed/patched_set.h"
#include "wcoj/participant.h"

namespace trivium {
namespace {

// The ids that are compared at once, in two AVX2 registers.
constexpr size_t kLanes = 8;
// Decoding costs about a twelfth of a gallop.
constexpr uint64_t kMaxMergeRatio = 12;
// So few ids are looked up one by one, as no merge would repay its start.
constexpr size_t kFewIds = 4;

// The merge of ids with one piece of a set, which is padded to whole blocks.
struct Merge {
  std::span<Id> ids;
  size_t next = 0;
  size_t kept = 0;
};

template <typename InBlock>
[[gnu::always_inline]] inline void MergePiece(Merge& merge, const Id* block,
                                              const Id* end, InBlock in_block) {
  Id* const ids = merge.ids.data();
  const size_t size = merge.ids.size();
  size_t next = merge.next;
  size_t kept = merge.kept;
  while (next < size && block < end) {
    const Id id = ids[next];
    const bool beyond = id > block[kLanes - 1];
    ids[kept] = id;
    kept += in_block(block, id) ? 1 : 0;
    next += beyond ? 0 : 1;
    block += beyond ? kLanes : 0;
  }
  merge.next = next;
  merge.kept = kept;
}

void MergePortable(Merge& merge, const Id* begin, const Id* end) {
  MergePiece(merge, begin, end, [](const Id* block, Id id) {
    return std::count(block, block + kLanes, id) != 0;
  });
}

#ifdef __x86_64__
struct InBlockAvx2 {
  [[gnu::target("avx2")]] bool operator()(const Id* block, Id id) const {
    const __m256i wanted = _mm256_set1_epi64x(static_cast<int64_t>(id));
    const auto* lanes = reinterpret_cast<const __m256i*>(block);
    const __m256i equal = _mm256_or_si256(
        _mm256_cmpeq_epi64(wanted, _mm256_loadu_si256(lanes)),
        _mm256_cmpeq_epi64(wanted, _mm256_loadu_si256(lanes + 1)));
    return _mm256_testz_si256(equal, equal) == 0;
  }
};

[[gnu::target("avx2"), gnu::flatten]] void MergeAvx2(Merge& merge,
                                                     const Id* begin,
                                                     const Id* end) {
  MergePiece(merge, begin, end, InBlockAvx2());
}
#endif

size_t MergeRanks(std::span<Id> ids, const IdSet& set, uint64_t rank,
                  uint64_t end) {
  auto* merge_piece = MergePortable;
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2")) merge_piece = MergeAvx2;
#endif
  // Ids that are decoded at once, into 4 KiB.
  constexpr size_t kPiece = 512;
  std::array<Id, kPiece + kLanes> piece;
  Merge merge{ids};
  while (rank < end && merge.next < ids.size()) {
    const size_t count = std::min<uint64_t>(kPiece, end - rank);
    set.Decode(rank, count, piece.data());
    std::fill_n(piece.data() + count, kLanes, piece[count - 1]);
    merge_piece(merge, piece.data(), piece.data() + count);
    rank += count;
  }
  return merge.kept;
}

}  // namespace

size_t IntersectGalloping(std::span<Id> ids, const IdSet& set) {
  const uint64_t size = set.size();
  uint64_t rank = 0;
  return RetainIf(ids, [&](Id id) {
    uint64_t stride = 4;
    while (rank + stride < size && set[rank + stride] < id) {
      rank += stride;
      stride *= 2;
    }
    rank = LowerBound(set, rank, std::min(rank + stride, size), id);
    return rank < size && set[rank] == id;
  });
}

size_t IntersectSimd(std::span<Id> ids, const IdSet& set) {
  return MergeRanks(ids, set, 0, set.size());
}

size_t IntersectBitmap(std::span<Id> ids, const KeyIndex& set) {
  // A copy stays in registers.
  return RetainIf(ids, [keys = set](Id id) { return keys.TestBit(id); });
}

namespace {

// Intersects with the base by its best kernel, and then applies the edits.
size_t IntersectPatched(std::span<Id> ids, const PatchedSet& set) {
  std::vector<Id> in_base(ids.begin(), ids.end());
  in_base.resize(Intersect(in_base, set.base()));
  in_base.push_back(kNoId);
  const Id* next = in_base.data();
  std::span<const Edit> edits = set.edits();
  return RetainIf(ids, [&](Id id) {
    const bool was_in = *next == id;
    next += was_in ? 1 : 0;
    if (!edits.empty() && edits.front().id < id) {
      edits = {std::ranges::lower_bound(edits, id, {}, &Edit::id), edits.end()};
    }
    return !edits.empty() && edits.front().id == id ? edits.front().inserted
                                                    : was_in;
  });
}

}  // namespace

size_t Intersect(std::span<Id> ids, const IdSet& set) {
  const KeyIndex* index = set.index();
  if (index != nullptr && index->is_bitmap()) {
    return IntersectBitmap(ids, *index);
  }
  const ComputedSet* computed = set.computed();
  if (const PatchedSet* patched = computed ? computed->patched() : nullptr) {
    if (const KeyIndex* base = patched->base().index();
        base != nullptr && base->is_bitmap()) {
      return RetainIf(ids, [&, keys = *base](Id id) {
        return patched->MayBeEdited(id) ? patched->Contains(id)
                                        : keys.TestBit(id);
      });
    }
  }
  if (ids.size() <= kFewIds || !std::ranges::is_sorted(ids) ||
      (computed != nullptr && computed->patched() == nullptr)) {
    return RetainIf(ids, [&](Id id) { return set.Contains(id); });
  }
  if (computed != nullptr) return IntersectPatched(ids, *computed->patched());
  const uint64_t begin = LowerBound(set, 0, set.size(), ids.front());
  const uint64_t end = LowerBound(set, begin, set.size(), ids.back() + 1);
  if (end - begin <= ids.size() * kMaxMergeRatio) {
    return MergeRanks(ids, set, begin, end);
  }
  if (index == nullptr) return IntersectGalloping(ids, set);
  return RetainIf(ids, [&](Id id) { return set.Contains(id); });
}

}  // namespace trivium
