#include "runtime/temp_file.h"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <system_error>

#include <sys/mman.h>
#include "runtime/error.h"

namespace trivium {

TempFile::TempFile(const std::string& directory) : directory_(directory) {
  descriptor_ = open(directory.c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, 0600);
  if (descriptor_ >= 0) return;
  // Some file systems lack O_TMPFILE.
  std::string name = directory + "/scratch-XXXXXX";
  descriptor_ = mkostemp(name.data(), O_CLOEXEC);
  if (descriptor_ < 0) Fail("create");
  unlink(name.c_str());
}

TempFile::~TempFile() { close(descriptor_); }

void TempFile::Append(const void* bytes, size_t length) {
  for (const char* next = static_cast<const char*>(bytes); length > 0;) {
    const ssize_t done = write(descriptor_, next, length);
    if (done < 0 && errno == EINTR) continue;
    if (done < 0) Fail("write");
    next += done;
    length -= done;
    size_ += done;
  }
}

void TempFile::Read(uint64_t offset, void* out, size_t length) const {
  for (char* next = static_cast<char*>(out); length > 0;) {
    const ssize_t done =
        pread(descriptor_, next, length, static_cast<off_t>(offset));
    if (done < 0 && errno == EINTR) continue;
    if (done == 0) errno = EIO;
    if (done <= 0) Fail("read");
    next += done;
    length -= done;
    offset += done;
  }
}

void* TempFile::Map(size_t length) {
  // Otherwise a full disk would be a signal at some later write.
  while ((errno = posix_fallocate(descriptor_, 0,
                                  static_cast<off_t>(length))) != 0) {
    if (errno != EINTR) Fail("write");
  }
  void* bytes =
      mmap(nullptr, length, PROT_READ | PROT_WRITE, MAP_SHARED, descriptor_, 0);
  if (bytes == MAP_FAILED) Fail("map");
  return bytes;
}

void TempFile::Fail(const char* action) const {
  const std::string reason = std::generic_category().message(errno);
  throw Error(Error::Cause::kIo, std::string("cannot ") + action +
                                     " a temporary file in " + directory_ +
                                     ": " + reason);
}

std::string TempDirectoryOr(const std::string& named) {
  if (!named.empty()) return named;
  const char* usual = std::getenv("TMPDIR");
  // Unlike /tmp, this is never held in memory.
  return usual != nullptr && *usual != '\0' ? usual : "/var/tmp";
}

}  // namespace trivium
