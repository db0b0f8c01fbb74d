#include "storage/file/directory.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <filesystem>
#include <system_error>
#include <tuple>

#include "runtime/error.h"

namespace trivium {
namespace {

FileStatus StatusOf(const struct stat& status) {
  return {{status.st_dev, status.st_ino},
          static_cast<uint64_t>(status.st_size),
          status.st_nlink};
}

}  // namespace

FileStatus FileStatus::Of(const std::string& path) {
  struct stat status = {};
  return stat(path.c_str(), &status) == 0 ? StatusOf(status) : FileStatus();
}

FileStatus FileStatus::Of(int descriptor) {
  struct stat status = {};
  return fstat(descriptor, &status) == 0 ? StatusOf(status) : FileStatus();
}

std::string ResolvePath(const std::string& path) {
  namespace fs = std::filesystem;
  std::error_code error;
  const fs::path absolute = fs::absolute(path, error);
  fs::path existing = absolute;
  while (existing.has_relative_path() && !FileStatus::Of(existing).exists())
    existing = existing.parent_path();
  // A link such as /proc/PID/root leads elsewhere than its text says.
  const bool resolves = FileStatus::Of(fs::canonical(existing, error)).id ==
                        FileStatus::Of(existing).id;
  fs::path resolved =
      resolves ? fs::weakly_canonical(absolute, error) : absolute;
  if (error) resolved = absolute;
  return resolved.has_filename() ? resolved : resolved.parent_path();
}

void CopyAccess(const std::string& model, int descriptor) {
  struct stat status = {};
  if (stat(model.c_str(), &status) != 0) return;
  // Only root may give a file away, but any member may give it to its group.
  if (fchown(descriptor, status.st_uid, status.st_gid) != 0)
    std::ignore = fchown(descriptor, -1, status.st_gid);
  fchmod(descriptor, status.st_mode & 0666);
  constexpr const char* kAccessList = "system.posix_acl_access";
  std::array<char, 4096> list;
  const ssize_t size =
      getxattr(model.c_str(), kAccessList, list.data(), list.size());
  if (size > 0) fsetxattr(descriptor, kAccessList, list.data(), size, 0);
}

void SyncDirectory(const std::string& directory) {
  const int descriptor =
      open(directory.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (descriptor < 0) return;
  const int code = fsync(descriptor) == 0 ? 0 : errno;
  close(descriptor);
  if (code == EIO || code == ENOSPC) FailToWrite(directory, code);
}

void MakeDirectories(const std::string& directory) {
  if (FileStatus::Of(directory).exists()) return;
  const std::string parent = std::filesystem::absolute(directory).parent_path();
  MakeDirectories(parent);
  if (mkdir(directory.c_str(), 0777) != 0 && errno != EEXIST) {
    throw Error(Error::Cause::kIo, "cannot create " + directory + ": " +
                                       std::generic_category().message(errno));
  }
  SyncDirectory(parent);
}

void FailToWrite(const std::string& directory, int code) {
  const bool gone = code == ENOENT;
  throw Error(gone ? Error::Cause::kNotFound : Error::Cause::kIo,
              "cannot write to the store in " + directory + ": " +
                  (gone ? "it has been removed"
                        : std::generic_category().message(code)));
}

}  // namespace trivium
