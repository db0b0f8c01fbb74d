#ifndef TRIVIUM_STORAGE_INDEXES_TEXT_INDEX_H_
#define TRIVIUM_STORAGE_INDEXES_TEXT_INDEX_H_

#include <cstdint>
#include <string>
#include <string_view>

#include "absl/functional/function_ref.h"
#include "rdf/term.h"
#include "storage/id.h"
#include "storage/packed/heap.h"
#include "storage/packed/packed_array.h"

namespace trivium {

// Gives the tokens of a string: each folded word and, if asked for, its stem in
// the string's language. Returns the number of words.
uint64_t ForEachToken(TermView string, bool with_stems,
                      absl::FunctionRef<void(std::string_view)> visit);

// For each token, the strings of a base's dictionary that have it. It is read
// in place. Thread-safe.
class TextIndex {
 public:
  TextIndex(const Heap& heap, uint64_t offset);

  // If not, other versions of the libraries have made its tokens.
  bool is_current() const;
  bool has_stems() const { return has_stems_; }

  // The tokens ascend.
  uint64_t size() const { return size_; }
  std::string_view operator[](uint64_t token) const {
    return HeaderReader(*heap_, entries_[token]).Bytes();
  }
  // The first that is not less, from `first` on.
  uint64_t LowerBound(std::string_view token, uint64_t first = 0) const;

  // The ids ascend. Each comes with the number of times that it has the token.
  template <typename Visit>
  void ForEachString(uint64_t token, Visit visit) const {
    uint64_t offset = entries_[token];
    HeaderReader start(*heap_, offset);
    start.Bytes();
    uint64_t left = start.Number();
    offset += start.consumed();
    for (Id id = first_id_; left > 0;) {
      // So many lie in one chunk.
      constexpr uint64_t kAtOnce = Heap::kOverlap / 20;
      HeaderReader reader(*heap_, offset);
      for (uint64_t i = 0; i < kAtOnce && left > 0; ++i, --left) {
        const uint64_t step = reader.Number();
        id += step >> 1;
        visit(id, (step & 1) != 0 ? reader.Number() : 1);
      }
      offset += reader.consumed();
    }
  }

  uint64_t WordsOf(Id string) const { return lengths_[string - first_id_]; }
  uint64_t words() const { return words_; }  // Of all strings.

 private:
  const Heap* heap_;
  uint64_t rules_ = 0;
  bool has_stems_ = false;
  Id first_id_ = 0;
  uint64_t words_ = 0;
  uint64_t size_ = 0;
  PackedArray entries_;
  PackedArray lengths_;
};

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_INDEXES_TEXT_INDEX_H_
