#include "runtime/sorting/spool.h"

namespace trivium {

Scratch::Block Scratch::Store(std::string_view bytes) {
  const std::lock_guard lock(mutex_);
  if (bytes.size() <= allowance_) {
    allowance_ -= bytes.size();
    return {.bytes = std::string(bytes)};
  }
  if (!file_) file_.emplace(directory_);
  const uint64_t offset = file_->size();
  file_->Append(bytes.data(), bytes.size());
  return {.offset = offset, .size = bytes.size()};
}

std::string_view Scratch::Load(const Block& block, std::string& buffer) const {
  if (!block.bytes.empty()) return block.bytes;
  buffer.resize(block.size);
  file_->Read(block.offset, buffer.data(), block.size);
  return buffer;
}

void Spool::Close() {
  if (!buffer_.empty()) Flush();
  buffer_.shrink_to_fit();
}

void Spool::Flush() {
  blocks_.push_back(scratch_->Store(buffer_));
  buffer_.clear();
}

bool SpoolReader::LoadBlock() {
  if (loaded_ == spool_->blocks_.size()) return false;
  const std::string_view bytes =
      spool_->scratch_->Load(spool_->blocks_[loaded_++], buffer_);
  next_ = bytes.data();
  end_ = next_ + bytes.size();
  return true;
}

}  // namespace trivium
