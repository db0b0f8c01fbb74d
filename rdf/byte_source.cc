#include "rdf/byte_source.h"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <memory>
#include <system_error>

#include "runtime/error.h"

namespace trivium {
namespace {

class InputFile {
 public:
  explicit InputFile(const std::string& path)
      : name_(path == "-" ? "standard input" : path),
        descriptor_(path == "-" ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                : open(path.c_str(), O_RDONLY | O_CLOEXEC)) {
    if (descriptor_ < 0) Fail();
  }
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;
  ~InputFile() { close(descriptor_); }

  size_t Read(char* out, size_t capacity) const {
    for (;;) {
      const ssize_t done = read(descriptor_, out, capacity);
      if (done >= 0) return done;
      if (errno != EINTR) Fail();
    }
  }

 private:
  [[noreturn]] void Fail() const {
    const int code = errno;
    throw Error(
        code == ENOENT ? Error::Cause::kNotFound : Error::Cause::kIo,
        "cannot read " + name_ + ": " + std::generic_category().message(code));
  }

  std::string name_;
  int descriptor_;
};

}  // namespace

ByteSource FileSource(const std::string& path) {
  return [file = std::make_shared<InputFile>(path)](
             char* out, size_t capacity) { return file->Read(out, capacity); };
}

ByteSource StringSource(std::string_view text) {
  return [text](char* out, size_t capacity) mutable {
    const size_t done = text.copy(out, capacity);
    text.remove_prefix(done);
    return done;
  };
}

std::string Peek(ByteSource& source, size_t size) {
  std::string start(size, '\0');
  start.resize(ReadFully(source, start.data(), size));
  // A terminal that has told its end would wait again.
  if (start.size() < size) source = StringSource("");
  source = [start, given = size_t{0}, rest = std::move(source)](
               char* out, size_t capacity) mutable {
    if (given == start.size()) return rest(out, capacity);
    const size_t done = start.copy(out, capacity, given);
    given += done;
    return done;
  };
  return start;
}

size_t ReadFully(const ByteSource& source, char* out, size_t capacity) {
  size_t size = 0;
  while (size < capacity) {
    const size_t done = source(out + size, capacity - size);
    if (done == 0) break;
    size += done;
  }
  return size;
}

}  // namespace trivium
