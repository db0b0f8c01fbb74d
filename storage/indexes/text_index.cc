#include "storage/indexes/text_index.h"

#include "rdf/words/words.h"

namespace trivium {

uint64_t ForEachToken(TermView string, bool with_stems,
                      absl::FunctionRef<void(std::string_view)> visit) {
  const std::string_view language = with_stems ? string.language() : "";
  std::string scratch;
  uint64_t words = 0;
  SplitWords(string.value(), [&](std::string_view word) {
    if (Folded(word, scratch).empty()) return;
    ++words;
    visit(scratch);
    if (!language.empty() && !StemToken(word, language, scratch).empty())
      visit(scratch);
  });
  return words;
}

TextIndex::TextIndex(const Heap& heap, uint64_t offset) : heap_(&heap) {
  HeaderReader header(heap, offset);
  rules_ = header.Number();
  has_stems_ = header.Number() != 0;
  first_id_ = header.Number();
  words_ = header.Number();
  size_ = header.Number();
  entries_ = PackedArray(header);
  lengths_ = PackedArray(header);
}

bool TextIndex::is_current() const { return rules_ == WordRulesVersion(); }

uint64_t TextIndex::LowerBound(std::string_view token, uint64_t first) const {
  for (uint64_t end = size_; first < end;) {
    const uint64_t middle = first + (end - first) / 2;
    if ((*this)[middle] < token) {
      first = middle + 1;
    } else {
      end = middle;
    }
  }
  return first;
}

}  // namespace trivium
