#ifndef TRIVIUM_STORAGE_PACKED_DICTIONARY_WRITER_H_
#define TRIVIUM_STORAGE_PACKED_DICTIONARY_WRITER_H_

#include <cstdint>
#include <string>
#include <vector>

#include "rdf/term.h"
#include "storage/id.h"
#include "storage/packed/heap.h"
#include "storage/packed/packed_array_writer.h"

namespace trivium {

// Writes a Dictionary in bounded memory.
class DictionaryWriter {
 public:
  DictionaryWriter(HeapWriter& heap, const std::string& temp_directory)
      : heap_(heap), blocks_(temp_directory) {}

  // Terms come in ascending order, each once. Returns the term's id.
  Id Add(TermView term);

  // Returns the offset of the Dictionary.
  uint64_t Finish();

 private:
  void WriteBlock();

  HeapWriter& heap_;
  uint64_t size_ = 0;
  PackedArrayWriter blocks_;
  std::string entries_;
  std::vector<uint64_t> ends_;
};

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_PACKED_DICTIONARY_WRITER_H_
