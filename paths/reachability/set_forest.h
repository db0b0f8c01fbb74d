#ifndef TRIVIUM_PATHS_REACHABILITY_SET_FOREST_H_
#define TRIVIUM_PATHS_REACHABILITY_SET_FOREST_H_

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "runtime/interrupt.h"

namespace trivium {

// Sets of numbers, each a trie with bitmaps for leaves. A union shares every
// subtree that it leaves unchanged, and so costs in proportion to how much its
// operands differ.
class SetForest {
 public:
  using Set = uint32_t;
  static constexpr Set kEmpty = 0;
  static constexpr size_t kBytesPerNode = 40;

  // For numbers below `bound`.
  explicit SetForest(uint32_t bound);

  // The union of `sets` and of the numbers from `begin` up to `end`.
  Set Unite(std::span<const Set> sets, uint32_t begin, uint32_t end,
            Interrupt& interrupt);

  uint32_t Count(Set set) const { return nodes_[set].count; }
  // Writes the set's least numbers that are not below `from`, ascending, and
  // returns how many. If they do not fill `out`, there are no more.
  size_t List(Set set, uint32_t from, std::span<uint32_t> out) const {
    return List(set, height_, 0, from, out);
  }

  size_t nodes() const { return nodes_.size(); }
  // Frees all sets but those `kept`, which it renames.
  void Collect(std::span<Set> kept);

 private:
  static constexpr size_t kWords = 8;

  struct Node {
    std::array<uint32_t, kWords> words = {};  // Children, or a leaf's bits.
    uint32_t count = 0;
    // A node that was last found to include this one. Where one operand
    // includes another, as on a grid, the next union then need not look again.
    Set within = kEmpty;
  };
  static_assert(sizeof(Node) == kBytesPerNode);

  // The numbers under one word of a node at that height. Leaves have height 0.
  static uint64_t WidthOfWord(int height) {
    return uint64_t{32} << (3 * height);
  }

  // Of the operands from `first` on, which it removes. They have that height,
  // and their least possible number is `base`.
  Set UniteOperands(size_t first, int height, uint64_t base);
  // Returns the largest, and leaves only those that may add to it, each once.
  Set TakeLargest(size_t first);
  void UniteLeaves(size_t first, uint64_t base, Node& node) const;
  void UniteChildren(size_t first, int height, uint64_t base, Node& node);
  size_t List(Set set, int height, uint64_t base, uint64_t from,
              std::span<uint32_t> out) const;
  void Mark(Set set, int height, std::vector<int8_t>& heights) const;

  int height_ = 0;
  std::vector<Node> nodes_{1};  // Children come before their parents.
  // Of the union under way.
  std::vector<Set> operands_;
  uint64_t begin_ = 0;
  uint64_t end_ = 0;
  uint64_t work_ = 0;
};

}  // namespace trivium

#endif  // TRIVIUM_PATHS_REACHABILITY_SET_FOREST_H_
