#include "paths/reachability/layer.h"

#include <algorithm>
#include <array>

namespace trivium {

Layer::Layer(std::span<const IdSet> sets, uint64_t first, Interrupt& interrupt)
    : end_(first) {
  Id least = kNoId;
  Id greatest = 0;
  for (const IdSet& set : sets) {
    if (set.empty()) continue;
    least = std::min(least, set[0]);
    greatest = std::max(greatest, set[set.size() - 1]);
  }
  if (least == kNoId) return;
  first_word_ = least / kIdsPerWord;
  words_.resize(greatest / kIdsPerWord - first_word_ + 1);
  std::array<Id, 1024> batch;
  for (const IdSet& set : sets) {
    for (uint64_t rank = 0; rank < set.size(); rank += batch.size()) {
      const size_t count = std::min(batch.size(), set.size() - rank);
      set.Decode(rank, count, batch.data());
      for (const Id node : std::span(batch).first(count)) {
        words_[node / kIdsPerWord - first_word_].bits |=
            uint64_t{1} << (node % kIdsPerWord);
      }
      interrupt.Charge(count);
    }
  }
  for (Word& word : words_) {
    word.first = end_;
    end_ += CountBits(word.bits);
  }
}

}  // namespace trivium
