#ifndef TRIVIUM_SEARCH_TEXT_TEXT_SEARCH_H_
#define TRIVIUM_SEARCH_TEXT_TEXT_SEARCH_H_

#include <vector>

#include "runtime/interrupt.h"
#include "search/text/text_query.h"
#include "storage/snapshot/store.h"

namespace trivium {

struct TextHit {
  Id string = kNoId;
  double score = 0;
};

// The strings of the store that match, ascending, with their scores by BM25.
// What no index covers is scanned, with the same result.
std::vector<TextHit> SearchText(const TextQuery& query,
                                const Snapshot& snapshot, Interrupt& interrupt);

}  // namespace trivium

#endif  // TRIVIUM_SEARCH_TEXT_TEXT_SEARCH_H_
