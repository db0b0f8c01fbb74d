#ifndef TRIVIUM_RUNTIME_SORTING_MERGE_H_
#define TRIVIUM_RUNTIME_SORTING_MERGE_H_

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

namespace trivium {

// Calls `visit` with each cursor at each of its keys, in ascending order of the
// keys. A cursor starts before its first key, and has `bool Next()` and `key`.
template <typename Cursor, typename Visit>
void Merge(std::vector<Cursor>& cursors, Visit visit) {
  std::vector<Cursor*> heap;
  for (Cursor& cursor : cursors) {
    if (cursor.Next()) heap.push_back(&cursor);
  }
  const auto less = [](const Cursor* left, const Cursor* right) {
    return left->key < right->key;
  };
  std::ranges::sort(heap, less);
  while (!heap.empty()) {
    visit(*heap[0]);
    if (!heap[0]->Next()) {
      heap[0] = heap.back();
      heap.pop_back();
    }
    // Sifting down from the top ends at once while one run stays ahead, which
    // std::pop_heap and std::push_heap would not.
    for (size_t at = 0, child = 1; child < heap.size(); child = 2 * at + 1) {
      if (child + 1 < heap.size() && less(heap[child + 1], heap[child])) {
        ++child;
      }
      if (!less(heap[child], heap[at])) break;
      std::swap(heap[child], heap[at]);
      at = child;
    }
  }
}

}  // namespace trivium

#endif  // TRIVIUM_RUNTIME_SORTING_MERGE_H_
