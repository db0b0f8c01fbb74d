#ifndef TRIVIUM_STORAGE_INDEXES_TERM_SCAN_H_
#define TRIVIUM_STORAGE_INDEXES_TERM_SCAN_H_

#include <algorithm>
#include <array>
#include <cstddef>
#include <numeric>
#include <span>
#include <string>

#include "rdf/term.h"
#include "storage/id.h"

namespace trivium {

// Calls `visit` with each id of the range and its term, which lasts for the
// call. `terms` is a Dictionary or a Lexicon.
template <typename Terms, typename Visit>
void ForEachTerm(const Terms& terms, IdRange range, Visit visit) {
  constexpr size_t kAtOnce = 64;
  std::array<Id, kAtOnce> ids;
  std::array<TermView, kAtOnce> views;
  std::string scratch;
  for (Id first = range.begin; first < range.end; first += kAtOnce) {
    const size_t count = std::min<Id>(kAtOnce, range.end - first);
    std::iota(ids.begin(), ids.end(), first);
    terms.Decode(std::span(ids.data(), count), scratch, views.data());
    for (size_t i = 0; i < count; ++i) visit(ids[i], views[i]);
  }
}

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_INDEXES_TERM_SCAN_H_
