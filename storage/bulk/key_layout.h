#ifndef TRIVIUM_STORAGE_BULK_KEY_LAYOUT_H_
#define TRIVIUM_STORAGE_BULK_KEY_LAYOUT_H_

#include <bit>
#include <cstdint>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "runtime/error.h"
#include "storage/bulk/term_run.h"
#include "storage/packed/tries.h"

namespace trivium {

// One of the numbers that are packed side by side into a sort key.
class Field {
 public:
  explicit Field(uint64_t values)
      : bits_(values == 0 ? 0 : std::bit_width(values - 1)) {}

  int bits() const { return bits_; }

  template <typename Key>
  Key Push(Key key, uint64_t value) const {
    return key << bits_ | value;
  }

  template <typename Key>
  uint64_t Pop(Key& key) const {
    const uint64_t value = key & ((uint64_t{1} << bits_) - 1);
    key >>= bits_;
    return value;
  }

 private:
  int bits_;
};

// Dense numbers for a few ids, in the same order. Predicates and graphs go into
// keys as these, so that most datasets need only 64 bits for a statement.
class Ranking {
 public:
  explicit Ranking(std::vector<Id> ascending) : ids_(std::move(ascending)) {
    ranks_.reserve(ids_.size());
    for (const Id id : ids_) ranks_.emplace(id, ranks_.size());
  }

  uint64_t size() const { return ids_.size(); }
  bool Has(Id id) const { return ranks_.contains(id); }
  uint64_t Rank(Id id) const { return ranks_.at(id); }
  Id operator[](uint64_t rank) const { return ids_[rank]; }

 private:
  std::vector<Id> ids_;
  absl::flat_hash_map<Id, uint64_t> ranks_;
};

// How a statement becomes one number of up to 128 bits, which sorts as it does.
struct KeyLayout {
  explicit KeyLayout(const MergedTerms& terms)
      : has_union(terms.graphs.size() > 1),
        graphs(GraphKeys(terms.graphs)),
        predicates(terms.predicates),
        node(terms.size) {
    if (bits() <= 128) return;
    throw Error(Error::Cause::kLimit,
                "too many terms, predicates and graphs: a statement would need "
                "more than 128 bits");
  }

  std::vector<GraphKey> GraphKeys(const std::vector<Id>& names) const {
    std::vector<GraphKey> keys = {kDefaultGraphKey};
    if (has_union) keys.push_back(kAllNamedGraphsKey);
    for (const Id name : names) keys.push_back(NamedGraphKey(name));
    return keys;
  }

  int bits() const { return graph.bits() + predicate.bits() + 2 * node.bits(); }

  template <typename Key>
  Key Pack(GraphKey of_graph, Id of_predicate, Id from, Id to) const {
    const Key key = predicate.Push(Key{graphs.Rank(of_graph)},
                                   predicates.Rank(of_predicate));
    return node.Push(node.Push(key, from), to);
  }

  bool has_union;
  Ranking graphs;
  Ranking predicates;
  Field graph{graphs.size()};
  Field predicate{predicates.size()};
  Field node;
};

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_BULK_KEY_LAYOUT_H_
