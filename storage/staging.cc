#include "storage/staging.h"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

#include "rdf/error.h"

namespace trivium {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void Fail(const fs::path& destination, std::error_code error) {
  throw Error(Error::Cause::kIo,
              "cannot create " + destination.string() + ": " + error.message());
}

// Makes its entries survive a power cut, where the file system can.
void SyncDirectory(const fs::path& directory) {
  const int descriptor =
      open(directory.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (descriptor < 0) return;
  fsync(descriptor);
  close(descriptor);
}

}  // namespace

Staging::Staging(const std::string& destination)
    : destination_(fs::weakly_canonical(fs::absolute(destination))) {
  if (!destination_.has_filename()) destination_ = destination_.parent_path();
  fs::path ancestor = destination_.parent_path();
  while (!fs::exists(ancestor)) ancestor = ancestor.parent_path();
  directory_ = ancestor / (destination_.filename().string() + ".partial");
  while (!Lock()) close(descriptor_);
  Clear();
}

// False if the one who held the lock has renamed or removed the directory.
bool Staging::Lock() {
  if (mkdir(directory_.c_str(), 0777) != 0 && errno != EEXIST) {
    Fail(destination_, {errno, std::generic_category()});
  }
  descriptor_ =
      open(directory_.c_str(), O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
  if (descriptor_ < 0 && errno != ENOENT)
    Fail(directory_, {errno, std::generic_category()});
  while (flock(descriptor_, LOCK_EX) != 0 && errno == EINTR) {
  }
  struct stat locked = {};
  struct stat named = {};
  return fstat(descriptor_, &locked) == 0 &&
         stat(directory_.c_str(), &named) == 0 && locked.st_ino == named.st_ino;
}

Staging::~Staging() {
  if (!published_) {
    Clear();
    rmdir(directory_.c_str());
  }
  close(descriptor_);
}

// Only a store's own files, in case the directory is someone else's.
void Staging::Clear() const {
  for (const char* name :
       {"data.mdb", "lock.mdb", "build.lock", "writer.lock"}) {
    unlinkat(descriptor_, name, 0);
  }
}

void Staging::Publish() {
  fsync(descriptor_);
  std::error_code error;
  fs::create_directories(destination_.parent_path(), error);
  if (!error) fs::rename(directory_, destination_, error);
  if (error) Fail(destination_, error);
  published_ = true;
  SyncDirectory(destination_.parent_path());
}

}  // namespace trivium
