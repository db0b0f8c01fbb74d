#include "wcoj/batch/expansion.h"

#include <algorithm>
#include "wcoj/triples/kernels.h"

namespace trivium {
namespace {

// Up to here, to copy a list costs less than to look for a smaller one.
constexpr uint64_t kLongList = 32;
// The values of another pattern have to be sought in the list, which takes so
// many times as long as to read one.
constexpr uint64_t kCostOfSeeking = 4;
// To find one list, or to copy one value with its row.
constexpr uint64_t kWorkOfEach = 2;

}  // namespace

void Expansion::Start(const Partials& parent, const uint64_t* found) {
  parent_ = &parent;
  found_ = found;
  next_ = 0;
  reading_ = false;
  setting_.interrupt.Charge(kWorkOfEach * parent.size());
  edges_.In(setting_.row).Find({parent.column(column_), parent.size()}, lists_);
  uint64_t any = 0;
  uint64_t total = 0;
  for (const uint64_t size : std::span(lists_.sizes(), parent.size())) {
    any |= size;
    total += size;
  }
  total_ = total;
  singles_ = any <= 1;
  // Short lists are written as if they had kStride values.
  const size_t room =
      std::min<uint64_t>(std::max<uint64_t>(total, parent.size()),
                         kVectorSize) +
      Lists::kStride;
  if (values_.size() < room) {
    values_.resize(room);
    rows_.resize(room);
  }
}

bool Expansion::Next(Partials& out) {
  if (next_ == parent_->size()) return false;
  const size_t count = singles_ ? ReadSingles() : ReadLists();
  setting_.interrupt.Charge(kWorkOfEach * count);
  const bool same_rows = singles_ && count == parent_->size();
  out.Extend(*parent_, same_rows ? AllOf(count) : Selection(rows_).first(count),
             values_.data());
  return true;
}

size_t Expansion::ReadSingles() {
  next_ = parent_->size();
  const uint64_t* const sizes = lists_.sizes();
  uint32_t* const rows = rows_.data();
  size_t count = 0;
  for (uint32_t row = 0, size = next_; row < size; ++row) {
    rows[count] = row;
    count += sizes[row];
  }
  lists_.DecodeFirst({rows, count}, values_.data());
  return count;
}

size_t Expansion::ReadLists() {
  const uint64_t* const sizes = lists_.sizes();
  const size_t end = parent_->size();
  size_t count = 0;
  while (next_ < end && count < kVectorSize) {
    if (!reading_) {
      size_t stop = next_;
      for (size_t planned = count; stop < end && sizes[stop] <= kLongList &&
                                   (planned += sizes[stop]) <= kVectorSize;)
        ++stop;
      count += lists_.DecodeAll(next_, stop, &values_[count], &rows_[count]);
      next_ = stop;
      if (stop == end || sizes[stop] <= kLongList) break;
    }
    if (found_ != nullptr && found_[parent_->sources()[next_]] != 0) {
      reading_ = false;
      ++next_;
      continue;
    }
    count += ReadLongList(count);
    // The rest of the list may turn out not to be needed.
    if (found_ != nullptr) break;
  }
  return count;
}

void Expansion::StartLongList() {
  reading_ = true;
  portion_ = found_ != nullptr ? kLongList / 2 : kVectorSize;
  const IdRanges* possible = PossibleIds(conditions_, possible_);
  const auto start = [&](const IdSet& set, bool is_alternative) {
    set_ = set;
    is_alternative_ = is_alternative;
    reader_.Start(set_);
    if (possible != nullptr) reader_.Narrow(set_, *possible);
  };
  start(lists_[next_], false);
  for (auto& [edges, from] : alternatives_) {
    const Relation& relation = edges.In(setting_.row);
    const IdSet other =
        from ? relation.Values(from->In(*parent_, next_, setting_.row))
             : relation.Keys();
    if (other.size() * (is_alternative_ ? 1 : kCostOfSeeking) < reader_.size())
      start(other, true);
  }
}

size_t Expansion::ReadLongList(size_t begin) {
  if (!reading_) StartLongList();
  const size_t room =
      std::min(values_.size() - Lists::kStride, kVectorSize) - begin;
  std::span<Id> read(&values_[begin], std::min(portion_, room));
  read = read.first(reader_.Read(set_, read));
  portion_ = std::min(4 * portion_, kVectorSize);
  size_t count = read.size();
  if (is_alternative_) {
    setting_.interrupt.Charge(kCostOfSeeking * count);
    count = Intersect(read, lists_[next_]);
  }
  std::fill_n(&rows_[begin], count, next_);
  reading_ = !reader_.done();
  if (!reading_) ++next_;
  return count;
}

}  // namespace trivium
