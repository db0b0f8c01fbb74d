#include "storage/file_lock.h"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <chrono>
#include <system_error>
#include <thread>

#include "rdf/error.h"

namespace trivium {
namespace {

using namespace std::chrono_literals;

// False, with errno, on a failure.
bool Lock(int descriptor, int operation,
          const std::function<bool()>& should_stop) {
  for (std::chrono::microseconds pause = 50us;;
       pause = std::min<std::chrono::microseconds>(2 * pause, 5ms)) {
    if (flock(descriptor, should_stop ? operation | LOCK_NB : operation) == 0)
      return true;
    if (errno != EINTR && errno != EWOULDBLOCK) return false;
    if (should_stop && should_stop()) {
      throw Error(Error::Cause::kCancelled,
                  "cancelled while waiting for another writer");
    }
    std::this_thread::sleep_for(pause);
  }
}

}  // namespace

FileLock::FileLock(const std::string& directory, const char* name, Mode mode,
                   const std::function<bool()>& should_stop)
    : descriptor_(open(
          (directory + name).c_str(),
          O_CLOEXEC | (mode == Mode::kShared ? O_RDONLY : O_RDWR | O_CREAT),
          0666)) {
  try {
    if (descriptor_ >= 0 &&
        Lock(descriptor_, mode == Mode::kShared ? LOCK_SH : LOCK_EX,
             should_stop))
      return;
    const std::string reason = std::generic_category().message(errno);
    throw Error(
        Error::Cause::kIo,
        std::string(mode == Mode::kShared ? "cannot read" : "cannot write to") +
            " the store in " + directory + ": " + reason);
  } catch (...) {
    if (descriptor_ >= 0) close(descriptor_);
    throw;
  }
}

FileLock::~FileLock() { close(descriptor_); }

}  // namespace trivium
