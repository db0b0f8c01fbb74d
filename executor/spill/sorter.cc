#include "executor/spill/sorter.h"

#include <algorithm>
#include <cstdlib>
#include <deque>
#include <tuple>
#include <utility>

#include "runtime/sorting/spool.h"

namespace trivium {
namespace {

// To write a row to a file, or to merge it back.
constexpr uint64_t kWorkPerSpilledRow = 16;

std::string TempDirectoryOf(const Workspace& workspace) {
  if (!workspace.directory.empty()) return workspace.directory;
  const char* named = std::getenv("TMPDIR");
  // Unlike /tmp, this is never held in memory.
  return named != nullptr && *named != '\0' ? named : "/var/tmp";
}

}  // namespace

// The sorted runs on disk, and their merge.
class Sorter::Runs {
 public:
  Runs(size_t width, const Workspace& workspace)
      : scratch_(TempDirectoryOf(workspace), 0), row_(width) {}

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

auto Sorter::Less() const {
  return [this](const Entry& left, const Entry& right) {
    workspace_.interrupt.Charge(1);
    const int order = KeyOf(left).compare(KeyOf(right));
    return order != 0 ? order < 0 : left.row < right.row;
  };
}

void Sorter::Clear() {
  entries_.clear();
  keys_.clear();
  rows_.Truncate(0);
  runs_.reset();
  sorted_ = false;
  next_ = 0;
}

void Sorter::Add(std::string_view key, const Id* row) {
  const size_t row_bytes = sizeof(Entry) + rows_.width() * sizeof(Id);
  if (keys_.size() + held() * row_bytes > workspace_.spill_bytes) WriteRun();
  entries_.push_back({keys_.size(), key.size(), rows_.size()});
  keys_.append(key);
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

std::string Sorter::KeepFirst(size_t count) {
  std::nth_element(entries_.begin(), entries_.begin() + count, entries_.end(),
                   Less());
  std::string dropped(KeyOf(entries_[count]));
  entries_.resize(count);
  std::ranges::sort(entries_, {}, &Entry::row);
  std::string keys;
  Rows rows(rows_.width());
  for (Entry& entry : entries_) {
    keys.append(KeyOf(entry));
    rows.Append(rows_[entry.row]);
    entry = {keys.size() - entry.key_size, entry.key_size, rows.size() - 1};
  }
  keys_ = std::move(keys);
  rows_ = std::move(rows);
  return dropped;
}

void Sorter::WriteRun() {
  std::sort(entries_.begin(), entries_.end(), Less());
  if (!runs_) runs_ = std::make_unique<Runs>(rows_.width(), workspace_);
  runs_->StartRun();
  for (const Entry& entry : entries_) {
    workspace_.interrupt.Charge(kWorkPerSpilledRow);
    runs_->Put(KeyOf(entry), rows_[entry.row]);
  }
  runs_->EndRun();
  entries_.clear();
  keys_.clear();
  rows_.Truncate(0);
}

const Id* Sorter::Next() {
  if (!std::exchange(sorted_, true)) {
    if (runs_) {
      WriteRun();
      entries_.shrink_to_fit();
      keys_.shrink_to_fit();
      rows_ = Rows(rows_.width());
    } else {
      std::sort(entries_.begin(), entries_.end(), Less());
    }
  }
  if (runs_) {
    workspace_.interrupt.Charge(kWorkPerSpilledRow);
    return runs_->Next(key_);
  }
  if (next_ == entries_.size()) return nullptr;
  workspace_.interrupt.Charge(1);
  const Entry& entry = entries_[next_++];
  key_ = KeyOf(entry);
  return rows_[entry.row];
}

}  // namespace trivium
