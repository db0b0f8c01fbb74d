#include "storage/file/next_file.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <random>

#include "absl/cleanup/cleanup.h"
#include "storage/file/directory.h"
#include "storage/file/live_file.h"

namespace trivium {
namespace {

namespace fs = std::filesystem;

// The data file may be a link to another disk, and then stays one.
fs::path TargetIn(const std::string& directory) {
  fs::path name = directory + kDataFile;
  std::error_code error;
  if (!fs::is_symlink(name, error)) return name;
  const fs::path resolved = fs::canonical(name, error);
  return error ? name : resolved;
}

// How the names of next files begin.
std::string StemOf(const fs::path& target) {
  return target.string() + ".next-";
}

}  // namespace

NextFile::NextFile(const std::string& directory) : directory_(directory) {
  Sweep(directory);
  std::random_device random;
  // A Sweep may come between the making and the locking.
  do {
    path_ = fmt::format("{}{:08x}{:08x}", StemOf(TargetIn(directory)), random(),
                        random());
    in_use_.emplace(path_, O_RDWR | O_CREAT | O_EXCL);
    if (in_use_->descriptor() < 0 || !in_use_->Lock())
      FailToWrite(directory, errno);
  } while (!FileStatus::Of(path_).exists());
  absl::Cleanup on_failure = [this] { unlink(path_.c_str()); };
  environment_.emplace(directory, path_, Environment::Access::kPrivate);
  CopyAccess(directory + kDataFile, in_use_->descriptor());
  std::move(on_failure).Cancel();
}

NextFile::~NextFile() {
  // In a forked child, it is the parent's.
  if (in_use_ && in_use_->descriptor() >= 0) unlink(path_.c_str());
}

bool NextFile::MayBeMade(const std::string& directory) {
  return faccessat(AT_FDCWD, TargetIn(directory).parent_path().c_str(), W_OK,
                   AT_EACCESS) == 0 ||
         errno != EACCES;
}

void NextFile::Sweep(const std::string& directory) {
  const fs::path target = TargetIn(directory);
  std::error_code error;
  for (fs::directory_iterator entry(target.parent_path(), error), end;
       !error && entry != end; entry.increment(error)) {
    const std::string path = entry->path();
    if (!path.starts_with(StemOf(target))) continue;
    const LockHandle abandoned(path, O_RDWR);
    if (abandoned.TryLock(/*shared=*/false)) unlink(path.c_str());
  }
}

void NextFile::Sync() const {
  if (fsync(in_use_->descriptor()) != 0) FailToWrite(directory_, errno);
}

bool NextFile::Publish(absl::FunctionRef<bool()> still_wanted) {
  environment_.reset();
  Sync();
  const fs::path target = TargetIn(directory_);
  {
    const DirectoryLock turn(directory_);
    if (!still_wanted()) return false;
    if (std::rename(path_.c_str(), target.c_str()) != 0)
      FailToWrite(directory_, errno);
    in_use_.reset();
    // It stays with the readers of the old file.
    unlink((directory_ + kReaderTable).c_str());
  }
  SyncDirectory(target.parent_path());
  return true;
}

}  // namespace trivium
