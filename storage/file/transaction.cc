#include "storage/file/transaction.h"

#include <fcntl.h>
#include <lmdb.h>
#include <unistd.h>

#include <cerrno>
#include <memory>
#include <utility>

#include "absl/cleanup/cleanup.h"
#include "storage/file/directory.h"

namespace trivium {
namespace {

using Access = Environment::Access;

MDB_val ToValue(std::string_view bytes) {
  return {bytes.size(), const_cast<char*>(bytes.data())};
}

std::string_view ToView(const MDB_val& value) {
  return {static_cast<const char*>(value.mv_data), value.mv_size};
}

}  // namespace

Transaction::Transaction(const Environment& environment, Mode mode,
                         const std::function<bool()>& should_stop)
    : environment_(environment) {
  absl::Cleanup on_failure = [this] { End(); };
  if (mode == Mode::kRead) {
    BeginReading();
  } else {
    BeginWriting(should_stop);
  }
  std::move(on_failure).Cancel();
}

void Transaction::BeginReading() {
  MDB_env* env = environment_.env_.get();
  const auto begin = [&] {
    return mdb_txn_begin(env, nullptr, MDB_RDONLY, &txn_);
  };
  if (environment_.access_ == Access::kUnregistered) {
    if (!environment_.outside_.can_mark()) {
      // Then only the writers' own lock keeps them away, and that means
      // waiting.
      against_writers_.emplace(environment_.directory_ + kDataFile, O_RDONLY);
      if (against_writers_->descriptor() < 0) environment_.Check(errno, "read");
      WaitUntil([this] { return against_writers_->TryLock(/*shared=*/true); },
                {}, "");
    }
    // A commit in between may have changed the header as it was being read.
    do {
      End();
      environment_.outside_.Enter(entered_.emplace(environment_.LastCommit()));
      environment_.Check(begin(), "read");
    } while (environment_.LastCommit() != *entered_);
    return;
  }
  int code = begin();
  if (code == MDB_READERS_FULL) {
    mdb_reader_check(env, nullptr);  // Frees the slots of processes that died.
    code = begin();
  }
  environment_.Check(code, "read");
  if (mdb_txn_id(txn_) == environment_.LastCommit()) return;
  // That is usual while a writer commits, and after one was killed in doing so.
  const std::unique_lock alone(environment_.testing_mutex_, std::try_to_lock);
  if (!alone || !environment_.testing_.TryLock(/*shared=*/true)) return;
  MDB_txn* writing = nullptr;
  const absl::Cleanup undo = [&] {
    mdb_txn_abort(writing);
    environment_.testing_.Unlock();
  };
  environment_.Check(mdb_txn_begin(env, nullptr, 0, &writing), "read");
  CheckReaderTable(writing);
}

void Transaction::BeginWriting(const std::function<bool()>& should_stop) {
  MDB_env* env = environment_.env_.get();
  if (environment_.access_ == Access::kPrivate) {
    environment_.WidenMap();
  } else {
    locked_ = environment_.writing_.Lock(should_stop);
    if (!locked_) FailToWrite(environment_.directory_, errno);
    environment_.outside_.AwaitSafety(environment_.LastCommit(),
                                      environment_.directory_, should_stop);
    // Readers of processes that died would keep old pages from being reused.
    mdb_reader_check(env, nullptr);
  }
  environment_.Check(mdb_txn_begin(env, nullptr, 0, &txn_), "write to");
  CheckReaderTable(txn_);
}

// LMDB has by now mended the table if a writer was killed.
void Transaction::CheckReaderTable(MDB_txn* writing) const {
  if (mdb_txn_id(writing) == environment_.LastCommit() + 1) return;
  environment_.Outdate(
      environment_.directory_ + kDataFile +
      " was overwritten while it was in use: end the processes "
      "that still have it open");
}

void Transaction::End() {
  // The parent's slot in the table of readers is not this process's to free.
  if (environment_.inherited()) return;
  mdb_txn_abort(std::exchange(txn_, nullptr));
  if (std::exchange(locked_, false)) environment_.writing_.Unlock();
  if (entered_) environment_.outside_.Leave(*std::exchange(entered_, {}));
}

std::optional<std::string_view> Transaction::Get(Table table,
                                                 std::string_view key) const {
  MDB_val name = ToValue(key);
  MDB_val value;
  const std::lock_guard lock(reading_);
  const int code = mdb_get(txn_, Handle(table), &name, &value);
  if (code == MDB_NOTFOUND) return std::nullopt;
  environment_.Check(code, "read");
  return ToView(value);
}

void Transaction::Scan(
    Table table, std::string_view prefix,
    absl::FunctionRef<void(std::string_view, std::string_view)> visit) const {
  const std::lock_guard lock(reading_);
  MDB_cursor* cursor = nullptr;
  environment_.Check(mdb_cursor_open(txn_, Handle(table), &cursor), "read");
  const std::unique_ptr<MDB_cursor, void (*)(MDB_cursor*)> closer(
      cursor, mdb_cursor_close);
  MDB_val key = ToValue(prefix);
  MDB_val value;
  int code = mdb_cursor_get(cursor, &key, &value,
                            prefix.empty() ? MDB_FIRST : MDB_SET_RANGE);
  while (code == MDB_SUCCESS && ToView(key).starts_with(prefix)) {
    visit(ToView(key), ToView(value));
    code = mdb_cursor_get(cursor, &key, &value, MDB_NEXT);
  }
  if (code != MDB_NOTFOUND) environment_.Check(code, "read");
}

char* Transaction::Reserve(Table table, std::string_view key, size_t size) {
  MDB_val name = ToValue(key);
  MDB_val value{size, nullptr};
  CheckWrite(mdb_put(txn_, Handle(table), &name, &value, MDB_RESERVE), size);
  return static_cast<char*>(value.mv_data);
}

void Transaction::Erase(Table table, std::string_view key) {
  MDB_val name = ToValue(key);
  CheckWrite(mdb_del(txn_, Handle(table), &name, nullptr), 0);
}

void Transaction::CheckWrite(int code, size_t bytes) {
  constexpr uint64_t kPagesOfPath = 4;
  most_new_pages_ += kPagesOfPath + bytes / environment_.page_size_;
  failed_ |= code != MDB_SUCCESS;
  environment_.Check(code, "write to");
}

// LMDB never writes a page that a transaction both takes and frees.
// At the end of the file, that would look like a truncation. A hole past
// the end prevents it and takes no space.
void Transaction::Commit() {
  constexpr uint64_t kPagesOfCommit = 32;
  const bool wrote = most_new_pages_ > 0;
  if (wrote) FitFile(most_new_pages_ + kPagesOfCommit, true);
  const int code = mdb_txn_commit(std::exchange(txn_, nullptr));
  // Also after a failure, whose pages would keep the disk full.
  const absl::Cleanup finish = [&] {
    if (wrote) FitFile(0, false);
    End();
  };
  environment_.Check(code, "write to");
}

void Transaction::FitFile(uint64_t pages, bool shorter) const {
  // A store's file keeps some slack, so that a small update does not resize it.
  const uint64_t slack = environment_.access_ == Access::kPrivate ? 0 : 1 << 20;
  const uint64_t length =
      environment_.UsedBytes() + pages * environment_.page_size_;
  int descriptor = -1;
  mdb_env_get_fd(environment_.env_.get(), &descriptor);
  const FileStatus file = FileStatus::Of(descriptor);
  if (!file.exists() && shorter) environment_.Check(errno, "write to");
  if (shorter ? file.size >= length : file.size <= length + slack) return;
  // After the commit, a failure must not be told.
  if (ftruncate(descriptor, static_cast<off_t>(length)) != 0 && shorter)
    environment_.Check(errno, "write to");
}

}  // namespace trivium
