#ifndef TRIVIUM_GRAMMAR_USED_LABELS_H_
#define TRIVIUM_GRAMMAR_USED_LABELS_H_

#include <cstddef>
#include <functional>
#include <string_view>

#include "absl/container/flat_hash_set.h"

namespace trivium::syntax {

// Finds a blank node label that two operations of an update share. It keeps 64
// bits for a label, so two operations with a million labels each are refused
// wrongly once in 18 million times. No error is missed.
class UsedLabels {
 public:
  // False if an earlier operation has `label`.
  bool Add(std::string_view label) {
    const size_t hash = std::hash<std::string_view>()(label);
    current_.insert(hash);
    return !earlier_.contains(hash);
  }

  void StartOperation() {
    if (current_.empty()) return;
    if (current_.size() > earlier_.size()) current_.swap(earlier_);
    earlier_.merge(current_);
    current_.clear();
  }

 private:
  absl::flat_hash_set<size_t> earlier_;
  absl::flat_hash_set<size_t> current_;
};

}  // namespace trivium::syntax

#endif  // TRIVIUM_GRAMMAR_USED_LABELS_H_
