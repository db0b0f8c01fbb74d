#include "storage/file/staging.h"

#include <unistd.h>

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
  while (!turn_) {
    std::error_code error;
    if (fs::is_symlink(directory_))
      Fail(directory_, std::make_error_code(std::errc::not_a_directory));
    fs::create_directory(directory_, error);
    if (error) Fail(destination_, error);
    try {
      turn_.emplace(directory_, kBuildLock);
    } catch (const Error& failure) {
      // The one who held the lock has renamed or removed the directory.
      if (failure.cause() != Error::Cause::kNotFound) throw;
    }
  }
  Clear();
}

Staging::~Staging() {
  if (published_) return;
  Clear();
  unlink((directory() + kBuildLock).c_str());
  rmdir(directory_.c_str());
}

// Only a store's own files, in case the directory is someone else's.
void Staging::Clear() const {
  NextFile::Sweep(directory_);
  for (const char* name : {kDataFile, kReaderTable, kWriterLock})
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
