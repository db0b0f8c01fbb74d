// Set intersection. Each function moves those `ids` that are in `set` to the
// front, in their order, and returns their number.

#ifndef TRIVIUM_WCOJ_TRIPLES_KERNELS_H_
#define TRIVIUM_WCOJ_TRIPLES_KERNELS_H_

#include <cstddef>
#include <span>

#include "storage/id.h"
#include "storage/packed/id_set.h"

namespace trivium {

// Picks the kernel that suits the sizes and the layout. `ids` are distinct.
size_t Intersect(std::span<Id> ids, const IdSet& set);

// For ascending ids and a much larger set: doubles its stride, then bisects.
size_t IntersectGalloping(std::span<Id> ids, const IdSet& set);

// For ascending ids and a set of like size: a merge that compares an id with
// eight others at once, by AVX2 where the processor has it.
size_t IntersectSimd(std::span<Id> ids, const IdSet& set);

// For ids in any order and a dense set: tests one bit for each.
size_t IntersectBitmap(std::span<Id> ids, const KeyIndex& set);

}  // namespace trivium

#endif  // TRIVIUM_WCOJ_TRIPLES_KERNELS_H_
