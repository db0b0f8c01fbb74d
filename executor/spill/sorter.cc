#include "executor/spill/sorter.h"

#include <algorithm>
#include <deque>
#include <tuple>
#include <utility>

#include <atomic>
#include <numeric>
#include <thread>
#include "runtime/pool.h"
#include "runtime/sorting/spool.h"
#include "runtime/temp_file.h"

namespace trivium {
namespace {

// To write a row to a file, or to merge it back.
constexpr uint64_t kWorkPerSpilledRow = 16;

// For each digit that a row is sorted by.
constexpr uint64_t kWorkPerDigit = 4;
// Fewer rows are sorted in a millisecond.
constexpr size_t kRowsPerThread = size_t{1} << 15;
// From so many keys for each part, their borders are chosen.
constexpr size_t kSamplesPerPart = 256;
// Rows ahead, enough to hide a cache miss.
constexpr size_t kPrefetchDistance = 16;

}  // namespace

// The sorted runs on disk, and their merge.
class Sorter::Runs {
 public:
  Runs(size_t width, const Workspace& workspace)
      : scratch_(TempDirectoryOr(workspace.directory), 0), row_(width) {}

  void StartRun() { spools_.emplace_back(scratch_); }
  void EndRun() { spools_.back().Close(); }

  void Put(std::string_view key, const Id* row) {
    Spool& spool = spools_.back();
    spool.PutBytes(key);
    // One more, so that kNoId takes one byte.
    for (size_t i = 0; i < row_.size(); ++i) spool.PutNumber(row[i] + 1);
    spool.EndRecord();
  }

  const Id* Next(std::string_view& key) {
    while (cursors_.size() < spools_.size()) {
      const size_t run = cursors_.size();
      Push(cursors_.emplace_back(Cursor{SpoolReader(spools_[run]), run}));
    }
    if (current_ != nullptr) Push(*std::exchange(current_, nullptr));
    if (heap_.empty()) return nullptr;
    std::ranges::pop_heap(heap_, Later);
    current_ = heap_.back();
    heap_.pop_back();
    key = current_->key;
    for (Id& id : row_) id = current_->reader.GetNumber() - 1;
    return row_.data();
  }

 private:
  // Between a record's key and its row.
  struct Cursor {
    SpoolReader reader;
    size_t run;
    std::string_view key;
  };

  static bool Later(const Cursor* left, const Cursor* right) {
    return std::tie(left->key, left->run) > std::tie(right->key, right->run);
  }

  void Push(Cursor& cursor) {
    if (!cursor.reader.HasRecord()) return;
    cursor.key = cursor.reader.GetBytes();
    heap_.push_back(&cursor);
    std::ranges::push_heap(heap_, Later);
  }

  Scratch scratch_;
  std::deque<Spool> spools_;
  std::deque<Cursor> cursors_;
  std::vector<Cursor*> heap_;
  Cursor* current_ = nullptr;
  std::vector<Id> row_;
};

Sorter::Sorter(size_t width, const Workspace& workspace)
    : workspace_(workspace), rows_(width) {}

Sorter::~Sorter() = default;

void Sorter::Clear() {
  ClearMemory();
  runs_.reset();
  sorted_ = false;
  next_ = 0;
}

void Sorter::ClearMemory() {
  keys_.clear();
  bounds_.resize(1);
  rows_.Truncate(0);
  order_.clear();
}

size_t Sorter::held_bytes() const {
  return keys_.size() + held() * (sizeof(size_t) + 2 * sizeof(ByteSortItem) +
                                  rows_.width() * sizeof(Id));
}

void Sorter::Add(std::string_view key, const Id* row) {
  if (held_bytes() > workspace_.spill_bytes) WriteRun();
  bounds_.push_back(keys_.append(key).size());
  rows_.Append(row);
}

void Sorter::AddGrouped(std::span<const Variable> columns, const Id* row) {
  grouping_key_.clear();
  for (const Variable column : columns) {
    grouping_key_.append(reinterpret_cast<const char*>(row + column),
                         sizeof(Id));
  }
  Add(grouping_key_, row);
}

void Sorter::AddAll(const Sorter& other) {
  workspace_.interrupt.Charge(other.held());
  for (size_t row = 0; row < other.held(); ++row)
    Add(other.KeyOf(row), other.rows_[row]);
}

void Sorter::KeepFirst(size_t count, std::string& dropped_key,
                       std::vector<Id>& dropped_row) {
  std::vector<size_t> rows(held());
  std::iota(rows.begin(), rows.end(), 0);
  std::ranges::nth_element(
      rows, rows.begin() + count, [this](size_t left, size_t right) {
        workspace_.interrupt.Charge(1);
        const int order = KeyOf(left).compare(KeyOf(right));
        return order != 0 ? order < 0 : left < right;
      });
  dropped_key = KeyOf(rows[count]);
  dropped_row.assign(rows_[rows[count]], rows_[rows[count] + 1]);
  std::vector<bool> is_kept(held());
  for (const size_t row : std::span(rows).first(count)) is_kept[row] = true;

  std::string keys;
  std::vector<size_t> bounds = {0};
  size_t next = 0;
  rows_.RetainFrom(0, [&](const Id* /*row*/) {
    if (is_kept[next]) bounds.push_back(keys.append(KeyOf(next)).size());
    return is_kept[next++];
  });
  keys_ = std::move(keys);
  bounds_ = std::move(bounds);
}

std::vector<size_t> Sorter::Partition(size_t parts) {
  order_.resize(held());
  if (parts == 1) {
    for (size_t row = 0; row < held(); ++row) order_[row].index = row;
    return {held()};
  }
  std::vector<std::string_view> samples(parts * kSamplesPerPart);
  for (size_t i = 0; i < samples.size(); ++i)
    samples[i] = KeyOf(i * held() / samples.size());
  std::ranges::sort(samples);
  std::vector<std::string_view> borders(parts - 1);
  for (size_t i = 0; i < borders.size(); ++i)
    borders[i] = samples[(i + 1) * kSamplesPerPart];

  std::vector<uint32_t> part_of(held());
  ParallelFor(parts, parts, [&](size_t slice) {
    for (size_t row = slice * held() / parts;
         row < (slice + 1) * held() / parts; ++row)
      part_of[row] =
          std::ranges::upper_bound(borders, KeyOf(row)) - borders.begin();
  });
  std::vector<size_t> ends(parts);
  for (const uint32_t part : part_of) ++ends[part];
  std::exclusive_scan(ends.begin(), ends.end(), ends.begin(), size_t{0});
  for (size_t row = 0; row < held(); ++row)
    order_[ends[part_of[row]]++].index = row;
  return ends;
}

void Sorter::Sort() {
  const size_t parts =
      std::clamp<size_t>(held() / kRowsPerThread, 1, workspace_.threads);
  const std::vector<size_t> ends = Partition(parts);
  std::atomic<bool> abandoned = false;
  std::atomic<uint64_t> work = 0;
  const std::thread::id owner = std::this_thread::get_id();
  ParallelFor(parts, parts, [&](size_t part) {
    // Work is charged at the end, so that it is the same whoever does it.
    Interrupt interrupt([&] {
      if (std::this_thread::get_id() != owner) return abandoned.load();
      try {
        workspace_.interrupt.Ask();
      } catch (...) {
        abandoned = true;
        throw;
      }
      return false;
    });
    const size_t begin = part == 0 ? 0 : ends[part - 1];
    SortByBytes(
        std::span(order_).subspan(begin, ends[part] - begin),
        [this](size_t row) { return KeyOf(row); },
        [&](size_t rows) { interrupt.Charge(kWorkPerDigit * rows); });
    work += interrupt.work();
  });
  workspace_.interrupt.Charge(work);
}

void Sorter::WriteRun() {
  Sort();
  if (!runs_) runs_ = std::make_unique<Runs>(rows_.width(), workspace_);
  runs_->StartRun();
  for (size_t i = 0; i < order_.size(); ++i) {
    workspace_.interrupt.Charge(kWorkPerSpilledRow);
    if (i + 2 * kPrefetchDistance < order_.size()) {
      __builtin_prefetch(&bounds_[order_[i + 2 * kPrefetchDistance].index]);
      __builtin_prefetch(KeyOf(order_[i + kPrefetchDistance].index).data());
      __builtin_prefetch(rows_[order_[i + kPrefetchDistance].index]);
    }
    runs_->Put(KeyOf(order_[i].index), rows_[order_[i].index]);
  }
  runs_->EndRun();
  ClearMemory();
}

const Id* Sorter::Next() {
  if (!std::exchange(sorted_, true)) {
    if (runs_) {
      WriteRun();
      keys_.shrink_to_fit();
      bounds_.shrink_to_fit();
      order_.shrink_to_fit();
      rows_ = Rows(rows_.width());
    } else if (held() > 0) {
      Sort();
    }
  }
  if (runs_) {
    workspace_.interrupt.Charge(kWorkPerSpilledRow);
    return runs_->Next(key_);
  }
  if (next_ == order_.size()) return nullptr;
  workspace_.interrupt.Charge(1);
  if (next_ + kPrefetchDistance < order_.size())
    __builtin_prefetch(rows_[order_[next_ + kPrefetchDistance].index]);
  return rows_[order_[next_++].index];
}

}  // namespace trivium
