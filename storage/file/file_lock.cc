#include "storage/file/file_lock.h"

#include <fcntl.h>
#include <pthread.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <chrono>
#include <mutex>
#include <thread>

#include "absl/container/flat_hash_set.h"
#include "runtime/error.h"
#include "storage/file/directory.h"

namespace trivium {

// A lock lasts while any process has its descriptor, so a forked child closes
// its copies.
struct OpenHandles {
  static OpenHandles& Get() {
    static OpenHandles& open = []() -> OpenHandles& {
      pthread_atfork([] { Get().mutex.lock(); }, [] { Get().mutex.unlock(); },
                     [] { Get().AfterFork(); });
      return *new OpenHandles;
    }();
    return open;
  }

  void AfterFork() {
    for (LockHandle* handle : handles)
      close(std::exchange(handle->descriptor_, -1));
    handles.clear();
    mutex.unlock();
  }

  std::mutex mutex;
  absl::flat_hash_set<LockHandle*> handles;
};

namespace {

struct flock Range(int type, int64_t begin, int64_t end) {
  return {.l_type = static_cast<int16_t>(type),
          .l_whence = SEEK_SET,
          .l_start = begin,
          .l_len = end - begin};
}

}  // namespace

LockHandle::LockHandle(const std::string& path, int flags) {
  OpenHandles& open = OpenHandles::Get();
  const std::lock_guard lock(open.mutex);
  open.handles.insert(this);
  descriptor_ = ::open(path.c_str(), flags | O_CLOEXEC, 0666);
}

LockHandle::~LockHandle() {
  OpenHandles& open = OpenHandles::Get();
  std::unique_lock lock(open.mutex);
  open.handles.erase(this);
  if (descriptor_ < 0) return;
  // Closing a large file that has lost its name takes long, so it comes after
  // the mutex. A child that is forked in between inherits no lock.
  Unlock();
  struct flock marks = Range(F_UNLCK, 0, 0);
  fcntl(descriptor_, F_OFD_SETLK, &marks);
  lock.unlock();
  close(descriptor_);
}

bool LockHandle::Lock(const std::function<bool()>& should_stop) const {
  int code = 0;
  const auto taken = [&] {
    const int operation = should_stop ? LOCK_EX | LOCK_NB : LOCK_EX;
    code = flock(descriptor_, operation) == 0 ? 0 : errno;
    return code != EINTR && code != EWOULDBLOCK;
  };
  WaitUntil(taken, should_stop, "another writer");
  errno = code;
  return code == 0;
}

bool LockHandle::TryLock(bool shared) const {
  return flock(descriptor_, (shared ? LOCK_SH : LOCK_EX) | LOCK_NB) == 0;
}

void LockHandle::Unlock() const { flock(descriptor_, LOCK_UN); }

void LockHandle::SetMark(int64_t position, bool present) const {
  struct flock mark =
      Range(present ? F_RDLCK : F_UNLCK, position, position + 1);
  fcntl(descriptor_, F_OFD_SETLK, &mark);
}

bool LockHandle::SeesMark(int64_t begin, int64_t end) const {
  struct flock found = Range(F_WRLCK, begin, end);
  return begin < end && fcntl(descriptor_, F_OFD_GETLK, &found) == 0 &&
         found.l_type != F_UNLCK;
}

void WaitUntil(absl::FunctionRef<bool()> ready,
               const std::function<bool()>& should_stop, const char* what) {
  using namespace std::chrono_literals;
  for (std::chrono::microseconds pause = 50us; !ready();
       pause = std::min<std::chrono::microseconds>(2 * pause, 5ms)) {
    if (should_stop && should_stop()) {
      throw Error(Error::Cause::kCancelled,
                  std::string("cancelled while waiting for ") + what);
    }
    std::this_thread::sleep_for(pause);
  }
}

FileLock::FileLock(const std::string& directory, const char* name,
                   const std::function<bool()>& should_stop) {
  const std::string path = directory + name;
  // The file may be removed, with its directory, while this waits.
  do {
    handle_.emplace(path, O_RDWR);
    if (handle_->descriptor() < 0 && errno == ENOENT) {
      handle_.emplace(path, O_RDWR | O_CREAT);
      if (handle_->descriptor() >= 0)
        CopyAccess(directory + kDataFile, handle_->descriptor());
    }
    if (handle_->descriptor() < 0 || !handle_->Lock(should_stop))
      FailToWrite(directory, errno);
  } while (FileStatus::Of(handle_->descriptor()).id != FileStatus::Of(path).id);
}

}  // namespace trivium
