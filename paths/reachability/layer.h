#ifndef TRIVIUM_PATHS_REACHABILITY_LAYER_H_
#define TRIVIUM_PATHS_REACHABILITY_LAYER_H_

#include <bit>
#include <cstdint>
#include <vector>

#include "paths/reachability/digraph.h"
#include "runtime/interrupt.h"
#include "storage/id.h"
#include "storage/packed/id_set.h"

namespace trivium {

// A set of nodes that gives them consecutive numbers, in the order of their
// ids. It takes two bits for each id between its least and its greatest.
class Layer {
 public:
  static constexpr Id kIdsPerWord = 64;

  // Of the nodes in any of `sets`, numbered from `first`.
  Layer(std::span<const IdSet> sets, uint64_t first, Interrupt& interrupt);

  // One more than the last number.
  uint64_t end() const { return end_; }
  size_t words() const { return words_.size(); }

  // kNoVertex if the node is not in the set.
  Vertex Find(Id node) const {
    const uint64_t index = node / kIdsPerWord - first_word_;
    if (index >= words_.size()) return kNoVertex;
    const Word& word = words_[index];
    const uint64_t bit = uint64_t{1} << (node % kIdsPerWord);
    if ((word.bits & bit) == 0) return kNoVertex;
    return word.first + CountBits(word.bits & (bit - 1));
  }

  // Calls `visit` with each node of these words and its number, ascending.
  template <typename Visit>
  void ForEach(size_t begin_word, size_t end_word, Visit visit) const {
    for (size_t i = begin_word; i < end_word; ++i) {
      Vertex vertex = words_[i].first;
      for (uint64_t bits = words_[i].bits; bits != 0; bits &= bits - 1)
        visit((first_word_ + i) * kIdsPerWord + std::countr_zero(bits),
              vertex++);
    }
  }

 private:
  struct Word {
    uint64_t bits = 0;
    Vertex first = 0;
  };

  uint64_t first_word_ = 0;
  std::vector<Word> words_;
  uint64_t end_;
};

}  // namespace trivium

#endif  // TRIVIUM_PATHS_REACHABILITY_LAYER_H_
