#ifndef TRIVIUM_STORAGE_BULK_BATCH_H_
#define TRIVIUM_STORAGE_BULK_BATCH_H_

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include <string>
#include <utility>
#include "rdf/quad.h"
#include "rdf/term.h"
#include "storage/bulk/interner.h"
#include "storage/bulk/quad_spool.h"
#include "storage/bulk/term_run.h"
#include "storage/packed/id_quad.h"

namespace trivium {

// As many statements as have their terms fit into one table. It is filled,
// sealed, has its terms numbered, and is then replayed. Aligned so that the
// batches of two threads share no cache line.
class alignas(64) Batch {
 public:
  Batch(Scratch& for_terms, Scratch& for_ids)
      : terms_(for_terms, for_ids), quads_(for_ids) {}

  // `piece` is as for Change::Insert.
  void Add(const QuadView& quad, uint64_t piece);

  bool IsFull(size_t memory_bytes) const {
    return table_->memory_bytes() >= memory_bytes ||
           table_->size() >= Interner::kMaxSize;
  }

  // Sorts the terms into their run, and frees the table.
  void Seal();

  uint64_t size() const { return quads_.size() - parts_; }
  // Three for each triple term.
  uint64_t parts() const { return parts_; }
  // Of the terms that are longer than a page.
  uint64_t long_term_bytes() const { return long_term_bytes_; }
  TermRun& terms() { return terms_; }

  // Gives the statements and the parts, as for an IndexInput. Thread-safe.
  void Replay(IdQuadSink sink) const;

 private:
  Interner::LocalId Intern(TermView term, uint8_t role);
  void AddParts(TermView triple, Id id);

  std::unique_ptr<Interner> table_ = std::make_unique<Interner>();
  std::vector<uint8_t> roles_;
  // The pieces so far, each after the number of terms that came before it.
  std::vector<std::pair<Interner::LocalId, uint64_t>> pieces_;
  std::string order_key_;
  uint64_t long_term_bytes_ = 0;
  uint64_t parts_ = 0;
  TermRun terms_;
  QuadSpool quads_;
};

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_BULK_BATCH_H_
