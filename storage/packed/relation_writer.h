#ifndef TRIVIUM_STORAGE_PACKED_RELATION_WRITER_H_
#define TRIVIUM_STORAGE_PACKED_RELATION_WRITER_H_

#include <cstdint>
#include <string>
#include <vector>

#include "runtime/safe_hash.h"
#include "storage/id.h"
#include "storage/packed/heap.h"
#include "storage/packed/packed_array_writer.h"

namespace trivium {

// Writes one PackedRelation after another, in bounded memory.
class RelationWriter {
 public:
  // Sharing stores equal lists once. It suits the predicates of nodes, where a
  // few thousand lists serve millions of keys.
  enum class Lists { kSeparate, kShared };

  RelationWriter(HeapWriter& heap, const std::string& temp_directory,
                 Lists lists);

  // Pairs come in ascending order, each once.
  void Add(Id key, Id value) {
    if (key != key_) StartKey(key);
    ++pairs_;
    if (shared_) {
      list_.push_back(value);
    } else {
      values_.Add(value);
    }
  }

  // Writes the pairs added since the last call, and returns their offset.
  uint64_t Finish();

 private:
  void StartKey(Id key);
  void ShareList();

  HeapWriter& heap_;
  bool shared_;
  Id key_ = kNoId;
  uint64_t pairs_ = 0;
  PackedArrayWriter keys_;
  PackedArrayWriter buckets_;
  PackedArrayWriter lists_;
  PackedArrayWriter surplus_;
  PackedArrayWriter values_;
  std::vector<Id> list_;
  SafeHashMap<std::vector<Id>, uint64_t> known_lists_;
  uint64_t known_values_ = 0;
};

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_PACKED_RELATION_WRITER_H_
