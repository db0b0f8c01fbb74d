#ifndef TRIVIUM_STORAGE_BULK_REMOVAL_H_
#define TRIVIUM_STORAGE_BULK_REMOVAL_H_

#include <cstdint>
#include <optional>
#include <string>

#include "absl/container/flat_hash_set.h"
#include "storage/bulk/key_layout.h"
#include "storage/bulk/quad_spool.h"
#include "storage/bulk/term_run.h"
#include "storage/snapshot/store.h"

namespace trivium {

// The statements to delete from a snapshot: whole graphs, and a list of any
// length, which may repeat statements and name some that the snapshot lacks.
// After the last addition comes either ListAll or Sort.
class Removal {
 public:
  explicit Removal(Scratch& scratch) : list_(scratch), sorted_(scratch) {}

  void Add(const IdQuad& quad) { list_.Add(quad); }
  void AddGraph(GraphKey graph) { graphs_.insert(graph); }

  bool empty() const { return listed() == 0 && graphs_.empty(); }
  uint64_t listed() const { return list_.size(); }
  bool HasGraph(GraphKey graph) const { return graphs_.contains(graph); }
  uint64_t SizeOfGraphs(const Snapshot& snapshot) const;

  // The list, with the statements of the graphs added to it.
  const QuadSpool& ListAll(const Snapshot& snapshot);

  // Prepares the list for Cursors.
  void Sort(const Snapshot& snapshot, const std::string& temp_directory,
            size_t memory_bytes, const Heartbeat& heartbeat);

  // Any number may be in use at once.
  class Cursor {
   public:
    explicit Cursor(const Removal& removal)
        : layout_(removal.layout_), reader_(removal.sorted_) {
      Advance();
    }

    // Takes statements of the snapshot, by graph and then as ForEachQuadOf
    // gives them.
    bool IsListed(const IdQuad& quad) {
      if (ended_) return false;
      const Key key = KeyOf(*layout_, quad);
      while (!ended_ && key_ < key) Advance();
      return key_ == key;
    }

   private:
    void Advance() {
      ended_ = !reader_.HasRecord();
      if (!ended_) key_ += reader_.GetNumber<Key>();
    }

    const std::optional<KeyLayout>& layout_;
    SpoolReader reader_;
    __uint128_t key_ = 0;
    bool ended_ = false;
  };

 private:
  using Key = __uint128_t;

  static Key KeyOf(const KeyLayout& layout, const IdQuad& quad) {
    return layout.Pack<Key>(quad.graph, quad.predicate, quad.subject,
                            quad.object);
  }

  absl::flat_hash_set<GraphKey> graphs_;
  QuadSpool list_;
  std::optional<KeyLayout> layout_;
  Spool sorted_;  // The difference of each key from the one before.
};

// All triples of one graph, to be inserted into another.
struct GraphCopy {
  GraphKey from;
  GraphKey to;
};

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_BULK_REMOVAL_H_
