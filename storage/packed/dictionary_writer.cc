#include "storage/packed/dictionary_writer.h"

#include <algorithm>
#include <bit>

#include "rdf/xsd/sort_key.h"
#include "storage/packed/dictionary.h"

namespace trivium {

void DictionaryWriter::Add(std::string_view order_key) {
  const std::string_view key =
      columns_.Add(xsd::TermOfOrderKey(order_key, scratch_), order_key);
  size_t shared = 0;
  if (!ends_.empty()) {
    const std::string_view head = std::string_view(entries_).substr(
        1, std::min(ends_[0] - 1, Dictionary::kMaxSharedPrefix));
    shared = std::ranges::mismatch(head, key).in1 - head.begin();
  }
  entries_.push_back(static_cast<char>(shared));
  entries_.append(key.substr(shared));
  ends_.push_back(entries_.size());
  if (ends_.size() == Dictionary::kBlockSize) WriteBlock();
  ++size_;
}

void DictionaryWriter::WriteBlock() {
  blocks_.Add(heap_.size());
  const size_t width = (std::bit_width(entries_.size()) + 7) / 8;
  heap_.AppendWord(width, 1);
  ends_.resize(Dictionary::kBlockSize, entries_.size());
  for (const uint64_t end : ends_) heap_.AppendWord(end, width);
  heap_.Append(entries_);
  entries_.clear();
  ends_.clear();
}

uint64_t DictionaryWriter::Finish() {
  if (!ends_.empty()) WriteBlock();
  const PackedArrayPlace blocks = blocks_.Write(heap_);
  columns_.WriteData();
  HeaderWriter header(heap_);
  header.Number(size_);
  blocks.WriteTo(header);
  columns_.WriteHeader(header);
  return header.offset();
}

}  // namespace trivium
