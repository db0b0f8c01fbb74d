#ifndef TRIVIUM_STORAGE_FILE_FILE_LOCK_H_
#define TRIVIUM_STORAGE_FILE_FILE_LOCK_H_

#include <cstdint>
#include <functional>
#include <optional>
#include <string>

#include "absl/functional/function_ref.h"

namespace trivium {

// A file or directory that is open for the sake of locks. They hold against
// other processes and other LockHandles alike, and end with the handle or its
// process, however that ends. A forked child holds none of them.
class LockHandle {
 public:
  // `flags` are those of open. If that fails, errno tells why, and the handle
  // locks nothing.
  LockHandle(const std::string& path, int flags);
  LockHandle(const LockHandle&) = delete;
  LockHandle& operator=(const LockHandle&) = delete;
  ~LockHandle();

  // Negative if it is not open.
  int descriptor() const { return descriptor_; }

  // Takes flock, once it is free. Throws kCancelled as WaitUntil does. Returns
  // false, with errno, if the system refuses.
  bool Lock(const std::function<bool()>& should_stop = {}) const;
  // Takes it if it is free now.
  bool TryLock(bool shared) const;
  void Unlock() const;

  // A mark is a shared lock on one byte, which need not exist. It stops no one
  // and needs no right to write, but other handles can see it.
  void SetMark(int64_t position, bool present) const;
  bool SeesMark(int64_t begin, int64_t end) const;

 private:
  friend struct OpenHandles;

  int descriptor_ = -1;
};

// Polls. Throws kCancelled, "while waiting for `what`", once `should_stop` says
// so.
void WaitUntil(absl::FunctionRef<bool()> ready,
               const std::function<bool()>& should_stop, const char* what);

// Holds flock on an empty file in a store's directory.
class FileLock {
 public:
  // Makes the file if it is missing, and waits for its turn, or throws
  // kCancelled once `should_stop` says so. `name` starts with a slash. Throws
  // kIo, or kNotFound if the directory is missing.
  FileLock(const std::string& directory, const char* name,
           const std::function<bool()>& should_stop = {});

 private:
  std::optional<LockHandle> handle_;
};

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_FILE_FILE_LOCK_H_
