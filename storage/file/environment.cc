#include "storage/file/environment.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <lmdb.h>
#include <sys/resource.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <tuple>
#include <utility>

#include "storage/file/directory.h"
#include "storage/file/transaction.h"

namespace trivium {
namespace {

constexpr std::array kTableNames = {"meta", "chunks", "delta_terms",
                                    "delta_term_index", "delta"};

// The room that a map has beyond its file. Growing a map would move it, so it
// is made large at once. That costs only address space, unless `ulimit -v`
// bounds that. A delta is compacted long before it fills either.
uint64_t RoomFor(uint64_t file_bytes) {
  rlimit space = {};
  getrlimit(RLIMIT_AS, &space);
  if (space.rlim_cur == RLIM_INFINITY)
    return 3 * file_bytes + (uint64_t{64} << 30);
  return std::min<uint64_t>(file_bytes + (uint64_t{256} << 20),
                            space.rlim_cur / 8);
}

// A whole number of pages of any size.
uint64_t MapBytes(uint64_t bytes) { return (bytes >> 20 << 20) + (1 << 20); }

MDB_envinfo InfoOf(MDB_env* env) {
  MDB_envinfo info;
  mdb_env_info(env, &info);
  return info;
}

bool IsDiskFull(const std::string& directory) {
  constexpr uint64_t kFewBlocks = 16;
  struct statvfs disk = {};
  return statvfs(directory.c_str(), &disk) == 0 && disk.f_bavail < kFewBlocks;
}

}  // namespace

void Environment::Closer::operator()(MDB_env* env) const { mdb_env_close(env); }

Environment::Environment(std::string directory, const std::string& path,
                         Access access)
    : directory_(std::move(directory)),
      access_(access),
      writing_(path, access == Access::kRegistered ? O_RDWR : O_RDONLY),
      testing_(path, O_RDONLY),
      outside_(directory_, FileStatus::Of(path).id,
               access == Access::kRegistered
                   ? FileStatus::Of(directory_ + kReaderTable).id
                   : FileStatus::Id()) {
  OpenFile(path);
  MDB_stat statistics;
  mdb_env_stat(env_.get(), &statistics);
  page_size_ = statistics.ms_psize;
  CheckLength(FileStatus::Of(path).size);
  OpenTables();
}

Environment::~Environment() {
  // Closing it would drop the locks that this process has taken since the fork.
  if (inherited()) std::ignore = env_.release();
}

void Environment::OpenFile(const std::string& path) {
  const uint64_t size = FileStatus::Of(path).size;
  // LMDB would make a new store of it.
  if (size == 0 && access_ != Access::kPrivate)
    throw Error(Error::Cause::kCorrupt, path + " is truncated: it is empty");
  unsigned flags = MDB_NOTLS;
  if (access_ != Access::kRegistered) flags |= MDB_NOSUBDIR | MDB_NOLOCK;
  if (access_ == Access::kUnregistered) flags |= MDB_RDONLY;
  if (access_ == Access::kPrivate) flags |= MDB_NOSYNC;
  const std::string& name = access_ == Access::kRegistered ? directory_ : path;
  for (uint64_t room = RoomFor(size);; room /= 2) {
    MDB_env* env = nullptr;
    Check(mdb_env_create(&env), "open");
    env_.reset(env);
    mdb_env_set_mapsize(env, MapBytes(size + room));
    mdb_env_set_maxdbs(env, kTableNames.size());
    const int code = mdb_env_open(env, name.c_str(), flags, 0666);
    if ((code == ENOMEM || code == EINVAL) && room > 1 << 20) continue;
    if ((code == EROFS || code == EACCES) && access_ == Access::kRegistered) {
      throw CannotRegister(fmt::format("cannot write to the store in {}: {}",
                                       directory_, mdb_strerror(code)));
    }
    return Check(code, "open");
  }
}

void Environment::CheckLength(uint64_t size) const {
  // The first two pages tell the rest.
  uint64_t needed = 2 * page_size_;
  if (size >= needed) needed = UsedBytes();
  // A writer may have added to it just now.
  if (size < needed) size = FileStatus::Of(testing_.descriptor()).size;
  if (size >= needed) return;
  throw Error(Error::Cause::kCorrupt,
              fmt::format("{}{} is truncated: it has {} of {} bytes",
                          directory_, kDataFile, size, needed));
}

uint64_t Environment::Links() const {
  return FileStatus::Of(testing_.descriptor()).links;
}

void Environment::OpenTables() {
  const bool is_new = access_ == Access::kPrivate;
  MDB_stat catalog;
  mdb_env_stat(env_.get(), &catalog);
  if (catalog.ms_entries == 0 && !is_new)
    throw Error(Error::Cause::kNotFound, "there is no store in " + directory_);
  Transaction transaction(
      *this, is_new ? Transaction::Mode::kWrite : Transaction::Mode::kRead);
  for (size_t i = 0; i < kTableNames.size(); ++i) {
    const int code = mdb_dbi_open(transaction.txn_, kTableNames[i],
                                  is_new ? MDB_CREATE : 0, &tables_[i]);
    Check(code == MDB_NOTFOUND ? MDB_INVALID : code, "open");
  }
  transaction.Commit();
}

uint64_t Environment::LastCommit() const {
  return InfoOf(env_.get()).me_last_txnid;
}

uint64_t Environment::UsedBytes() const {
  return (InfoOf(env_.get()).me_last_pgno + 1) * page_size_;
}

void Environment::WidenMap() const {
  const uint64_t used = UsedBytes();
  if (used + RoomFor(used) / 2 <= InfoOf(env_.get()).me_mapsize) return;
  Check(mdb_env_set_mapsize(env_.get(), MapBytes(used + RoomFor(used))),
        "write to");
}

void Environment::Outdate(const std::string& message) const {
  outdated_ = true;
  throw FileOutdated(message);
}

void Environment::Check(int code, const char* action) const {
  if (code == MDB_SUCCESS) return;
  if (code == MDB_INVALID || code == MDB_VERSION_MISMATCH ||
      code == MDB_INCOMPATIBLE) {
    throw Error(Error::Cause::kCorrupt,
                directory_ + kDataFile + " is not a Trivium store");
  }
  // LMDB reports any write that ends early as EIO.
  if (code == EIO && IsDiskFull(directory_)) code = ENOSPC;
  const std::string failure =
      fmt::format("cannot {} the store in {}: ", action, directory_);
  if (code == MDB_MAP_RESIZED || code == MDB_MAP_FULL || code == ENOMEM) {
    Outdate(failure +
            "it has outgrown the memory or the address space of "
            "this process; try again, or raise `ulimit -v`");
  }
  if (code == EAGAIN) {
    // A reader is known by a lock on the byte that its process id names.
    throw CannotRegister(fmt::format(
        "cannot write to the store in {}: another process that has it open has "
        "the same process id ({}), as "
        "happens with containers; let them share their ids (docker run "
        "--pid=container:NAME, or --pid=host), or write through one server",
        directory_, getpid()));
  }
  const bool damaged = code == MDB_CORRUPTED || code == MDB_PAGE_NOTFOUND;
  throw Error(damaged ? Error::Cause::kCorrupt : Error::Cause::kIo,
              failure + mdb_strerror(code));
}

}  // namespace trivium
