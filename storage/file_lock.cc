#include "storage/file_lock.h"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

#include "rdf/error.h"

namespace trivium {

FileLock::FileLock(const std::string& directory, const char* name, Mode mode)
    : descriptor_(open(
          (directory + name).c_str(),
          O_CLOEXEC |
              (mode == Mode::kSharedReadOnly ? O_RDONLY : O_RDWR | O_CREAT),
          0666)) {
  while (descriptor_ >= 0) {
    if (flock(descriptor_, mode == Mode::kExclusive ? LOCK_EX : LOCK_SH) == 0)
      return;
    if (errno != EINTR) break;
  }
  const std::string reason = std::generic_category().message(errno);
  if (descriptor_ >= 0) close(descriptor_);
  throw Error(Error::Cause::kIo,
              std::string(mode == Mode::kSharedReadOnly ? "cannot read"
                                                        : "cannot write to") +
                  " the store in " + directory + ": " + reason);
}

FileLock::~FileLock() { close(descriptor_); }

}  // namespace trivium
