#ifndef TRIVIUM_PATHS_REACHABILITY_SET_FOREST_H_
#define TRIVIUM_PATHS_REACHABILITY_SET_FOREST_H_

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "runtime/interrupt.h"
#include "runtime/large_array.h"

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
  bool Contains(Set set, uint32_t number) const {
    for (int height = height_; height > 0; --height)
      set = nodes_[set].words[number / WidthOfWord(height) % kWords];
    return (nodes_[set].words[number / 32 % kWords] >> (number % 32) & 1) != 0;
  }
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

  // Whether the union's range has any of so many numbers from `base` on.
  bool Gains(uint64_t base, uint64_t width) const {
    return begin_ < base + width && end_ > base;
  }
  // Of equal sets the oldest is better, so that all come to share it.
  bool IsBetter(Set set, Set other) const {
    return ((uint64_t{Count(set)} << 32) | ~set) >
           ((uint64_t{Count(other)} << 32) | ~other);
  }
  // Of `first` and the others, which have that height and whose least possible
  // number is `base`. It may change the others, and write after them.
  Set UniteNodes(Set first, std::span<Set> others, int height, uint64_t base);
  Set UniteLeaves(Set first, std::span<const Set> others, uint64_t base);
  // Makes `first` the largest, and leaves only the others that may add to it.
  void PutLargestFirst(Set& first, std::span<Set>& others) const;
  void UniteChildren(std::span<Set> others, int height, uint64_t base,
                     Node& node);
  size_t List(Set set, int height, uint64_t base, uint64_t from,
              std::span<uint32_t> out) const;
  void Mark(Set set, int height, std::vector<int8_t>& heights) const;

  int height_ = 0;
  LargeArray<Node> nodes_ = {Node()};  // Children come before their parents.
  // Of the union under way.
  std::vector<Set> operands_;
  uint64_t begin_ = 0;
  uint64_t end_ = 0;
  uint64_t work_ = 0;
};

}  // namespace trivium

#endif  // TRIVIUM_PATHS_REACHABILITY_SET_FOREST_H_
