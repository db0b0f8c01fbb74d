#include "server/body/spool.h"

#include <algorithm>

namespace trivium {
namespace {

// With this, 512 connections hold 128 MiB, and a file costs little beside the
// work on what is in it.
constexpr size_t kMaxHeldBytes = size_t{256} << 10;

}  // namespace

void Spool::Append(std::string_view bytes) {
  if (tail_.size() + bytes.size() > kMaxHeldBytes) {
    if (!file_) file_.emplace(directory_);
    file_->Append(tail_.data(), tail_.size());
    tail_.clear();
  }
  tail_.append(bytes);
}

ByteSource Spool::Read(uint64_t begin, uint64_t end) const {
  return [this, at = begin, end](char* out, size_t capacity) mutable {
    size_t size = std::min<uint64_t>(capacity, end - at);
    if (file_ && at < filed()) {
      size = std::min<uint64_t>(size, filed() - at);
      file_->Read(at, out, size);
    } else {
      tail_.copy(out, size, at - filed());
    }
    at += size;
    return size;
  };
}

}  // namespace trivium
