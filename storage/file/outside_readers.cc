#include "storage/file/outside_readers.h"

#include <fcntl.h>
#include <xxhash.h>

#include <chrono>

#include "runtime/error.h"

namespace trivium {
namespace {

// The marks are on the directory, since NFS would take those on the data file
// for conflicts with its flock. In the lower half of the positions, each table
// has a range, with a mark for its data file. In the upper half, each data file
// has one, with marks for the commits that are being read and then for its
// tables.
constexpr int64_t kUpperHalf = int64_t{1} << 62;
constexpr int64_t kRange = int64_t{1} << 38;
constexpr int64_t kRanges = kUpperHalf / kRange - 1;

int64_t Place(FileStatus::Id file, int64_t places) {
  return static_cast<int64_t>(XXH3_64bits(&file.second, sizeof file.second) %
                              places);
}

bool SeesMarkBeside(const LockHandle& marks, int64_t own, int64_t range) {
  const int64_t first = own - own % range;
  return marks.SeesMark(first, own) || marks.SeesMark(own + 1, first + range);
}

int64_t MarkOfUse(FileStatus::Id table, FileStatus::Id data) {
  return Place(table, kRanges) * kRange + Place(data, kRange);
}

// A server looks at its files once a second, and then moves to the new table.
constexpr std::chrono::seconds kWaitForOtherTables{5};

}  // namespace

OutsideReaders::OutsideReaders(const std::string& directory,
                               FileStatus::Id data, FileStatus::Id table)
    : marks_(directory, O_RDONLY | O_DIRECTORY),
      first_commit_(kUpperHalf + Place(data, kRanges) * kRange),
      own_table_(first_commit_ + kRange / 2 + Place(table, kRange / 2)) {
  if (table == FileStatus::Id()) return;
  marks_.SetMark(own_table_, true);
  marks_.SetMark(MarkOfUse(table, data), true);
}

bool OutsideReaders::ServesOtherFile(const LockHandle& directory,
                                     FileStatus::Id table,
                                     FileStatus::Id data) {
  return SeesMarkBeside(directory, MarkOfUse(table, data), kRange);
}

void OutsideReaders::Enter(uint64_t commit) const {
  const std::lock_guard lock(mutex_);
  if (readers_[commit]++ == 0)
    marks_.SetMark(first_commit_ + static_cast<int64_t>(commit), true);
}

void OutsideReaders::Leave(uint64_t commit) const {
  const std::lock_guard lock(mutex_);
  if (--readers_[commit] > 0) return;
  readers_.erase(commit);
  marks_.SetMark(first_commit_ + static_cast<int64_t>(commit), false);
}

void OutsideReaders::AwaitSafety(
    uint64_t last, const std::string& directory,
    const std::function<bool()>& should_stop) const {
  const auto start = std::chrono::steady_clock::now();
  const auto safe = [&] {
    if (!SeesMarkBeside(marks_, own_table_, kRange / 2)) {
      // LMDB never reuses a page that one of the last two commits has.
      return !marks_.SeesMark(first_commit_,
                              first_commit_ + static_cast<int64_t>(last) - 1);
    }
    if (std::chrono::steady_clock::now() < start + kWaitForOtherTables)
      return false;
    throw Error(Error::Cause::kIo,
                "cannot write to the store in " + directory +
                    ": another process uses its data.mdb with a lock.mdb that "
                    "has been removed; end that process first");
  };
  WaitUntil(safe, should_stop, "a reader that may not write to the store");
}

}  // namespace trivium
