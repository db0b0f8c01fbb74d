#include "paths/reachability/set_forest.h"

#include <algorithm>
#include <bit>

namespace trivium {
namespace {

// For each operand of each node that a union looks at.
constexpr uint64_t kWorkOfOperand = 3;
// So few operands are read again sooner than their duplicates are found.
constexpr size_t kFewOperands = 4;

// The bits of a word for the numbers in a range, if its first is for `base` and
// each stands for 2^`shift` numbers.
uint32_t BitsOf(uint64_t begin, uint64_t end, uint64_t base, int shift) {
  if (end <= base || begin >= end) return 0;
  const uint64_t first = (std::max(begin, base) - base) >> shift;
  const uint64_t last = std::min<uint64_t>((end - 1 - base) >> shift, 31);
  if (first > last) return 0;
  return (uint64_t{2} << last) - (uint64_t{1} << first);
}

}  // namespace

SetForest::SetForest(uint32_t bound) {
  while (kWords * WidthOfWord(height_) < bound) ++height_;
}

SetForest::Set SetForest::Unite(std::span<const Set> sets, uint32_t begin,
                                uint32_t end, Interrupt& interrupt) {
  operands_.assign(sets.begin(), sets.end());
  begin_ = begin;
  end_ = begin < end ? end : 0;
  work_ = 0;
  const Set united = UniteOperands(0, height_, 0);
  interrupt.Charge(work_);
  return united;
}

SetForest::Set SetForest::UniteOperands(size_t first, int height,
                                        uint64_t base) {
  work_ += kWorkOfOperand * (operands_.size() - first + 1);
  const uint64_t width = kWords * WidthOfWord(height);
  Set result = TakeLargest(first);
  const bool gains =
      operands_.size() > first || (begin_ < base + width && end_ > base);
  if (gains && Count(result) < width) {
    Node node = {nodes_[result].words, Count(result)};
    if (height == 0) {
      UniteLeaves(first, base, node);
    } else {
      UniteChildren(first, height, base, node);
    }
    if (node.count > Count(result)) {
      result = nodes_.size();
      nodes_.push_back(node);
    } else {
      for (size_t i = first; i < operands_.size(); ++i)
        nodes_[operands_[i]].within = result;
    }
  }
  operands_.resize(first);
  return result;
}

SetForest::Set SetForest::TakeLargest(size_t first) {
  // Of equal ones the oldest, so that all come to share it.
  Set largest = kEmpty;
  for (const Set each : std::span(operands_).subspan(first)) {
    if (std::pair(Count(each), largest) > std::pair(Count(largest), each))
      largest = each;
  }
  const auto begin = operands_.begin() + first;
  auto end = std::remove_if(begin, operands_.end(), [&](Set each) {
    return each == largest || each == kEmpty || nodes_[each].within == largest;
  });
  if (static_cast<size_t>(end - begin) > kFewOperands) {
    std::sort(begin, end);
    end = std::unique(begin, end);
  }
  operands_.erase(end, operands_.end());
  return largest;
}

void SetForest::UniteLeaves(size_t first, uint64_t base, Node& node) const {
  for (const Set each : std::span(operands_).subspan(first)) {
    for (size_t i = 0; i < kWords; ++i) node.words[i] |= nodes_[each].words[i];
  }
  if (begin_ < base + kWords * WidthOfWord(0) && end_ > base) {
    for (size_t i = 0; i < kWords; ++i)
      node.words[i] |= BitsOf(begin_, end_, base + i * WidthOfWord(0), 0);
  }
  node.count = 0;
  for (const uint32_t word : node.words) node.count += std::popcount(word);
}

void SetForest::UniteChildren(size_t first, int height, uint64_t base,
                              Node& node) {
  const uint64_t width = WidthOfWord(height);
  const size_t end = operands_.size();
  uint32_t changed =
      BitsOf(begin_, end_, base, std::countr_zero(width)) & ((1 << kWords) - 1);
  for (const Set each : std::span(operands_).subspan(first)) {
    for (size_t i = 0; i < kWords; ++i) {
      const Set child = nodes_[each].words[i];
      changed |= (child != kEmpty && child != node.words[i] ? 1U : 0U) << i;
    }
  }
  for (; changed != 0; changed &= changed - 1) {
    const int i = std::countr_zero(changed);
    const Set before = node.words[i];
    operands_.push_back(before);
    for (size_t each = first; each < end; ++each) {
      const Set child = nodes_[operands_[each]].words[i];
      if (child != kEmpty && child != before) operands_.push_back(child);
    }
    node.words[i] = UniteOperands(end, height - 1, base + i * width);
    node.count += Count(node.words[i]) - Count(before);
  }
}

size_t SetForest::List(Set set, int height, uint64_t base, uint64_t from,
                       std::span<uint32_t> out) const {
  const uint64_t width = WidthOfWord(height);
  size_t count = 0;
  for (size_t i = from > base ? (from - base) / width : 0;
       i < kWords && count < out.size(); ++i) {
    uint32_t word = nodes_[set].words[i];
    const uint64_t least = base + i * width;
    if (word == 0) continue;
    if (height > 0) {
      count += List(word, height - 1, least, from, out.subspan(count));
      continue;
    }
    if (from > least) word &= ~uint32_t{0} << (from - least);
    for (; word != 0 && count < out.size(); word &= word - 1)
      out[count++] = least + std::countr_zero(word);
  }
  return count;
}

void SetForest::Mark(Set set, int height, std::vector<int8_t>& heights) const {
  if (heights[set] >= 0) return;
  heights[set] = static_cast<int8_t>(height);
  if (height == 0) return;
  for (const Set child : nodes_[set].words) Mark(child, height - 1, heights);
}

void SetForest::Collect(std::span<Set> kept) {
  std::vector<int8_t> heights(nodes_.size(), -1);  // Of those that are in use.
  heights[kEmpty] = 0;
  for (const Set set : kept) Mark(set, height_, heights);
  std::vector<Set> names(nodes_.size(), kEmpty);
  Set size = 0;
  for (Set set = 0; set < nodes_.size(); ++set) {
    if (heights[set] >= 0) names[set] = size++;
  }
  for (Set set = 0; set < nodes_.size(); ++set) {
    if (heights[set] < 0) continue;
    Node& node = nodes_[names[set]] = nodes_[set];
    node.within = names[node.within];
    if (heights[set] == 0) continue;
    for (Set& child : node.words) child = names[child];
  }
  nodes_.resize(size);
  for (Set& set : kept) set = names[set];
}

}  // namespace trivium
