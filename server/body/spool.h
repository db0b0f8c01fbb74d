#ifndef TRIVIUM_SERVER_BODY_SPOOL_H_
#define TRIVIUM_SERVER_BODY_SPOOL_H_

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "rdf/formats.h"
#include "runtime/temp_file.h"

namespace trivium {

// Keeps an upload until it has arrived whole, so that no transaction waits for
// a client. A small one stays in memory, and any other goes to a temporary file
// in `directory`, which it borrows. Failures are kIo.
class Spool {
 public:
  explicit Spool(const std::string& directory) : directory_(directory) {}

  uint64_t size() const { return filed() + tail_.size(); }

  void Append(std::string_view bytes);

  // Gives the bytes from `begin` to `end`. The spool must outlive it.
  ByteSource Read(uint64_t begin, uint64_t end) const;
  ByteSource Read() const { return Read(0, size()); }

 private:
  uint64_t filed() const { return file_ ? file_->size() : 0; }

  const std::string& directory_;
  std::optional<TempFile> file_;
  std::string tail_;  // What follows the bytes of the file.
};

}  // namespace trivium

#endif  // TRIVIUM_SERVER_BODY_SPOOL_H_
