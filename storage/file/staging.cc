#include "storage/file/staging.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

#include "runtime/error.h"
#include "storage/file/directory.h"
#include "storage/file/next_file.h"

namespace trivium {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void Fail(const fs::path& destination, std::error_code error) {
  throw Error(Error::Cause::kIo,
              "cannot create " + destination.string() + ": " + error.message());
}

}  // namespace

Staging::Staging(const std::string& destination)
    : destination_(ResolvePath(destination)) {
  fs::path ancestor = destination_.parent_path();
  while (!fs::exists(ancestor)) ancestor = ancestor.parent_path();
  directory_ = ancestor / (destination_.filename().string() + ".partial");
  // The one who held the lock may have renamed or removed the directory.
  do {
    if (mkdir(directory_.c_str(), 0777) != 0 && errno != EEXIST)
      Fail(destination_, {errno, std::generic_category()});
    turn_.emplace(directory_, O_RDONLY | O_DIRECTORY | O_NOFOLLOW);
    if (turn_->descriptor() < 0 && errno != ENOENT)
      Fail(directory_, {errno, std::generic_category()});
    turn_->Lock();
  } while (turn_->descriptor() < 0 || FileStatus::Of(turn_->descriptor()).id !=
                                          FileStatus::Of(directory_).id);
  Clear();
}

Staging::~Staging() {
  if (published_) return;
  Clear();
  rmdir(directory_.c_str());
}

// Only a store's own files, in case the directory is someone else's.
void Staging::Clear() const {
  NextFile::Sweep(directory_);
  for (const char* name : {kDataFile, kReaderTable, kBuildLock, kWriterLock})
    unlink((directory() + name).c_str());
}

void Staging::Publish() {
  MakeDirectories(destination_.parent_path());
  std::error_code error;
  fs::rename(directory_, destination_, error);
  if (error) Fail(destination_, error);
  published_ = true;
  SyncDirectory(destination_.parent_path());
}

}  // namespace trivium
