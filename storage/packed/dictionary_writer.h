#ifndef TRIVIUM_STORAGE_PACKED_DICTIONARY_WRITER_H_
#define TRIVIUM_STORAGE_PACKED_DICTIONARY_WRITER_H_

#include <cstdint>
#include <string>
#include <vector>

#include <string_view>
#include "rdf/term.h"
#include "storage/id.h"
#include "storage/packed/heap.h"
#include "storage/packed/packed_array_writer.h"
#include "storage/packed/term_columns_writer.h"

namespace trivium {

// Writes a Dictionary in bounded memory.
class DictionaryWriter {
 public:
  DictionaryWriter(HeapWriter& heap, const std::string& temp_directory)
      : heap_(heap), blocks_(temp_directory), columns_(heap, temp_directory) {}

  // Takes the order keys of the terms, ascending, and each term once.
  void Add(std::string_view order_key);

  // Returns the offset of the Dictionary.
  uint64_t Finish();

 private:
  void WriteBlock();

  HeapWriter& heap_;
  uint64_t size_ = 0;
  PackedArrayWriter blocks_;
  TermColumnsWriter columns_;
  std::string scratch_;
  std::string entries_;
  std::vector<uint64_t> ends_;
};

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_PACKED_DICTIONARY_WRITER_H_
