#ifndef TRIVIUM_STORAGE_INDEXES_GEO_INDEX_H_
#define TRIVIUM_STORAGE_INDEXES_GEO_INDEX_H_

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "absl/functional/function_ref.h"
#include "rdf/geometry/geometry.h"
#include "storage/id.h"
#include "storage/indexes/index_kinds.h"
#include "storage/packed/dictionary.h"
#include "storage/packed/heap.h"
#include "storage/packed/id_set.h"
#include "storage/packed/packed_array.h"

namespace trivium {

// A Box in cells of about 10 cm. If two boxes meet, then so do their cells.
struct Cells {
  static Cells Of(const Box& box);
  // Empty geometries meet only each other.
  static Cells Of(const Geometry& geometry);
  // Nothing if the term is no geometry, or a malformed one.
  static std::optional<Cells> Of(TermView term);
  static Cells All() { return {0, 0, ~uint32_t{0}, ~uint32_t{0}}; }

  bool Meets(const Cells& other) const {
    return west <= other.east && other.west <= east && south <= other.north &&
           other.south <= north;
  }
  bool IsOfEmptyGeometry() const;

  uint32_t west = 0;
  uint32_t south = 0;
  uint32_t east = 0;
  uint32_t north = 0;
};

// The ids that have one of the datatypes of geometries.
std::array<IdRange, 2> GeometryRanges(const Dictionary& dictionary);

// An R-tree of geometries, packed in the order of a Hilbert curve (Kamel and
// Faloutsos) and read in place. Thread-safe.
class GeoIndex {
 public:
  static constexpr uint64_t kFanout = 16;

  struct Node {
    size_t level = 0;  // At 0, it is one geometry.
    uint64_t index = 0;
  };

  GeoIndex(const Heap& heap, uint64_t offset);

  uint64_t size() const { return levels_[0].size; }
  // The ids of empty and of malformed geometries, ascending.
  IdSet unplaced() const { return {unplaced_, unplaced_size_}; }

  // Its only child is the top of the tree.
  Node root() const { return {levels_.size(), 0}; }
  // Calls `visit` with each child of an inner node, and its cells.
  template <typename Visit>
  void ForEachChild(Node node, Visit visit) const {
    const Level& level = levels_[node.level - 1];
    const uint64_t first = node.index * kFanout;
    const uint64_t count = std::min(kFanout, level.size - first);
    std::array<std::array<uint64_t, kFanout>, 4> numbers;
    for (size_t i = 0; i < numbers.size(); ++i)
      level.columns[i].Decode(first, count, numbers[i].data());
    const auto& [west, south, width, height] = numbers;
    for (uint64_t i = 0; i < count; ++i) {
      visit(
          Node{node.level - 1, first + i},
          Cells{static_cast<uint32_t>(west[i]), static_cast<uint32_t>(south[i]),
                static_cast<uint32_t>(west[i] + width[i]),
                static_cast<uint32_t>(south[i] + height[i])});
    }
  }
  Id IdOf(Node leaf) const { return ids_[leaf.index]; }

 private:
  struct Level {
    uint64_t size = 0;
    std::array<PackedArray, 4> columns;
  };

  PackedArray ids_;
  uint64_t unplaced_size_ = 0;
  PackedArray unplaced_;
  std::vector<Level> levels_;
};

// Writes the GeoIndex of the geometries among the ids of the ranges, and
// returns its offset. The bytes do not depend on the workspace.
uint64_t WriteGeoIndex(std::span<const IdRange> ranges,
                       absl::FunctionRef<TermView(Id)> decode,
                       const IndexWorkspace& workspace, HeapWriter& heap);

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_INDEXES_GEO_INDEX_H_
