#include "rdf/writers/output_buffer.h"

#include <utility>

namespace trivium {

OutputBuffer::OutputBuffer(ByteSink sink) : sink_(std::move(sink)) {}

OutputBuffer::~OutputBuffer() {
  if (block_) SpareBlock() = std::move(block_);
}

std::unique_ptr<OutputBuffer::Block>& OutputBuffer::SpareBlock() {
  thread_local std::unique_ptr<Block> spare;
  return spare;
}

void OutputBuffer::AppendAcrossPieces(std::string_view text) {
  if (!block_) MoveToBlock();
  while (text.size() > room()) {
    const std::string_view head = text.substr(0, room());
    cursor_ = Copy(head, cursor_);
    text.remove_prefix(head.size());
    Send(/*last=*/false);
  }
  cursor_ = Copy(text, cursor_);
}

void OutputBuffer::MoveToBlock() {
  block_ = std::exchange(SpareBlock(), nullptr);
  if (!block_) block_ = std::make_unique_for_overwrite<Block>();
  cursor_ = Copy({begin_, cursor_}, block_->data());
  begin_ = block_->data();
  end_ = begin_ + block_->size();
}

void OutputBuffer::Send(bool last) {
  const std::string_view piece(begin_, cursor_);
  cursor_ = begin_;
  sink_(piece, last);
}

}  // namespace trivium
