#include "storage/file/live_file.h"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <chrono>
#include <map>
#include <mutex>
#include <random>
#include <system_error>
#include <thread>

#include "runtime/per_process.h"

namespace trivium {
namespace {

// Time for running queries, and for servers, to let go of an unusable file.
constexpr std::chrono::seconds kWaitForUsers{2};

[[noreturn]] void FailToRegister(const std::string& directory, int code) {
  throw CannotRegister("cannot write to the store in " + directory + ": " +
                       std::generic_category().message(code));
}

// A table of readers also tells which of the file's commits is the last. So one
// that is still in use for an earlier data file must not serve a new one.
FileStatus::Id PrepareReaderTable(const std::string& directory,
                                  FileStatus::Id data,
                                  const DirectoryLock& lock) {
  const std::string path = directory + kReaderTable;
  if (faccessat(AT_FDCWD, (directory + kDataFile).c_str(), W_OK, AT_EACCESS))
    FailToRegister(directory, errno);
  if (const FileStatus table = FileStatus::Of(path); table.exists()) {
    if (table.size >= Environment::kReaderTableBytes &&
        !OutsideReaders::ServesOtherFile(lock, table.id, data)) {
      return table.id;
    }
    if (unlink(path.c_str()) != 0) FailToRegister(directory, errno);
  }
  const int descriptor =
      open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  if (descriptor < 0) FailToRegister(directory, errno);
  CopyAccess(directory + kDataFile, descriptor);
  // LMDB would map a hole, and get SIGBUS from it on a full disk.
  const int code =
      posix_fallocate(descriptor, 0, Environment::kReaderTableBytes);
  close(descriptor);
  if (code == 0) return FileStatus::Of(path).id;
  unlink(path.c_str());
  FailToRegister(directory, code);
}

}  // namespace

// An entry stays until its file is closed, so that none is ever open twice.
struct LiveFile::Registry {
  uint64_t forks = ForkCount();
  std::mutex mutex;
  std::map<Key, std::weak_ptr<LiveFile>> files;
};

DirectoryLock::DirectoryLock(const std::string& directory)
    : LockHandle(directory, O_RDONLY | O_DIRECTORY) {
  // Whoever sets the mark and sees no one else's has the lock.
  constexpr int64_t kMark = OutsideReaders::kFreeMark;
  for (std::minstd_rand random(std::random_device{}());;) {
    SetMark(kMark, true);
    if (!SeesMark(kMark, kMark + 1)) return;
    SetMark(kMark, false);
    std::this_thread::sleep_for(
        std::chrono::microseconds(100 + random() % 1000));
  }
}

LiveFile::LiveFile(const std::string& directory, Key key)
    : key_(key),
      environment_(directory, directory + kDataFile,
                   is_writable() ? Environment::Access::kRegistered
                                 : Environment::Access::kUnregistered) {}

std::shared_ptr<LiveFile> LiveFile::Open(const std::string& directory,
                                         bool for_writing) {
  const auto start = std::chrono::steady_clock::now();
  std::shared_ptr<LiveFile> file;
  bool registered = true;
  const auto opened = [&] {
    const bool in_time =
        std::chrono::steady_clock::now() < start + kWaitForUsers;
    try {
      file = TryOpen(directory, registered);
    } catch (const CannotRegister&) {
      if (for_writing || !std::exchange(registered, false)) throw;
    } catch (const FileOutdated& failure) {
      if (!in_time) throw Error(failure.cause(), failure.what());
    }
    if (file || in_time) return file != nullptr;
    throw Error(Error::Cause::kIo,
                directory + kDataFile +
                    " was overwritten, or has outgrown `ulimit -v`, while "
                    "queries run on it: try again once they have ended");
  };
  WaitUntil(opened, {}, "");
  return file;
}

std::shared_ptr<LiveFile> LiveFile::TryOpen(const std::string& directory,
                                            bool registered) {
  const DirectoryLock turn(directory);
  Key key = {FileStatus::Of(directory + kDataFile).id};
  if (key.data == FileStatus::Id())
    throw Error(Error::Cause::kNotFound, "there is no store in " + directory);
  if (registered) key.table = PrepareReaderTable(directory, key.data, turn);
  auto& registry = PerProcess<Registry>();
  std::shared_ptr<LiveFile> file;
  {
    const std::lock_guard lock(registry.mutex);
    const auto found = registry.files.find(key);
    if (found != registry.files.end()) {
      file = found->second.lock();
      if (!file) return nullptr;
    } else {
      const auto close = [&registry, key](LiveFile* closed) {
        delete closed;
        if (registry.forks != ForkCount()) return;
        const std::lock_guard erasing(registry.mutex);
        registry.files.erase(key);
      };
      file.reset(new LiveFile(directory, key), close);
      registry.files.emplace(key, file);
    }
  }
  return file->StateIn(directory) == State::kCurrent ? file : nullptr;
}

LiveFile::State LiveFile::StateIn(const std::string& directory) const {
  if (environment_.outdated() || environment_.inherited())
    return State::kUnusable;
  const std::string path = directory + kReaderTable;
  const FileStatus table = is_writable() ? FileStatus::Of(path) : FileStatus();
  if (is_writable() && table.id == key_.table &&
      table.size < Environment::kReaderTableBytes) {
    // It has been cut in place. Any call of LMDB would raise SIGBUS.
    if (truncate(path.c_str(), Environment::kReaderTableBytes) == 0)
      unlink(path.c_str());
    return State::kUnusable;
  }
  const FileStatus data = FileStatus::Of(directory + kDataFile);
  if (data.id != key_.data) return State::kSuperseded;
  try {
    environment_.CheckLength(data.size);
  } catch (const Error&) {
    return State::kUnusable;
  }
  return table.id == key_.table ? State::kCurrent : State::kSuperseded;
}

}  // namespace trivium
