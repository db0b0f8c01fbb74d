#ifndef TRIVIUM_STORAGE_PACKED_ID_QUAD_H_
#define TRIVIUM_STORAGE_PACKED_ID_QUAD_H_

#include <span>

#include "absl/functional/function_ref.h"
#include "storage/id.h"
#include "storage/packed/tries.h"

namespace trivium {

// A statement as ids.
struct IdQuad {
  GraphKey graph;
  Id subject;
  Id predicate;
  Id object;
};

// Takes statements a group at a time.
using IdQuadSink = absl::FunctionRef<void(std::span<const IdQuad>)>;

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_PACKED_ID_QUAD_H_
