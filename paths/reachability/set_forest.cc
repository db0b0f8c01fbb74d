#include "paths/reachability/set_forest.h"

#include <algorithm>
#include <bit>
#include <numeric>

#include "storage/packed/key_index.h"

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
  const size_t room = (height_ + 1) * sets.size();
  if (operands_.size() < room) operands_.resize(room);
  std::ranges::copy(sets, operands_.begin());
  begin_ = begin;
  end_ = begin < end ? end : 0;
  work_ = 0;
  const std::span others(operands_.data(), sets.size());
  const Set united = height_ == 0 ? UniteLeaves(kEmpty, others, 0)
                                  : UniteNodes(kEmpty, others, height_, 0);
  interrupt.Charge(work_);
  return united;
}

inline SetForest::Set SetForest::UniteLeaves(Set first,
                                             std::span<const Set> others,
                                             uint64_t base) {
  work_ += kWorkOfOperand * (1 + others.size());
  std::array<uint32_t, kWords> words = nodes_[first].words;
  for (const Set each : others) {
    const Node& other = nodes_[each];
    for (size_t i = 0; i < kWords; ++i) words[i] |= other.words[i];
    if (IsBetter(each, first)) first = each;
  }
  if (Gains(base, kWords * WidthOfWord(0))) {
    for (size_t i = 0; i < kWords; ++i)
      words[i] |= BitsOf(begin_, end_, base + i * WidthOfWord(0), 0);
  }
  uint32_t count = 0;
  for (const uint64_t word :
       std::bit_cast<std::array<uint64_t, kWords / 2>>(words))
    count += CountBits(word);
  if (count == Count(first)) return first;
  nodes_.push_back({words, count});
  return nodes_.size() - 1;
}

inline void SetForest::PutLargestFirst(Set& first,
                                       std::span<Set>& others) const {
  for (Set& each : others) {
    if (IsBetter(each, first)) std::swap(each, first);
  }
  size_t kept = 0;
  for (const Set each : others) {
    others[kept] = each;
    kept +=
        each != first && each != kEmpty && nodes_[each].within != first ? 1 : 0;
  }
  others = others.first(kept);
  if (kept <= kFewOperands) return;
  std::ranges::sort(others);
  others = others.first(std::ranges::unique(others).begin() - others.begin());
}

inline void SetForest::UniteChildren(std::span<Set> others, int height,
                                     uint64_t base, Node& node) {
  const uint64_t width = WidthOfWord(height);
  const uint32_t gaining =
      BitsOf(begin_, end_, base, std::countr_zero(width)) & ((1 << kWords) - 1);
  uint32_t changed = gaining;
  for (const Set each : others) {
    for (size_t i = 0; i < kWords; ++i) {
      const Set child = nodes_[each].words[i];
      changed |=
          static_cast<uint32_t>((child != kEmpty) & (child != node.words[i]))
          << i;
    }
  }
  Set* const children = others.data() + others.size();
  for (; changed != 0; changed &= changed - 1) {
    const int i = std::countr_zero(changed);
    const Set before = node.words[i];
    size_t count = 0;
    for (const Set each : others) {
      children[count] = nodes_[each].words[i];
      count += (children[count] != kEmpty) & (children[count] != before);
    }
    Set& after = node.words[i];
    if (before == kEmpty && count == 1 && (gaining >> i & 1) == 0) {
      after = children[0];
    } else if (height == 1) {
      after = UniteLeaves(before, {children, count}, base + i * width);
    } else {
      after =
          UniteNodes(before, {children, count}, height - 1, base + i * width);
    }
    node.count += Count(after) - Count(before);
  }
}

SetForest::Set SetForest::UniteNodes(Set first, std::span<Set> others,
                                     int height, uint64_t base) {
  work_ += kWorkOfOperand * (1 + others.size());
  const uint64_t width = kWords * WidthOfWord(height);
  PutLargestFirst(first, others);
  if ((others.empty() && !Gains(base, width)) || Count(first) == width)
    return first;
  Node node = {nodes_[first].words, Count(first)};
  UniteChildren(others, height, base, node);
  if (node.count == Count(first)) {
    for (const Set each : others) nodes_[each].within = first;
    return first;
  }
  nodes_.push_back(node);
  return nodes_.size() - 1;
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
    if (word == ~uint32_t{0} && out.size() - count >= width) {
      std::iota(&out[count], &out[count] + 32, static_cast<uint32_t>(least));
      count += 32;
      continue;
    }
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
