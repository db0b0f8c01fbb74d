#ifndef TRIVIUM_STORAGE_BULK_QUAD_SPOOL_H_
#define TRIVIUM_STORAGE_BULK_QUAD_SPOOL_H_

#include <array>
#include <cstdint>
#include <span>

#include "runtime/sorting/spool.h"
#include "storage/packed/id_quad.h"

namespace trivium {

// A Spool of statements as ids.
class QuadSpool {
 public:
  explicit QuadSpool(Scratch& scratch) : spool_(scratch) {}

  void Add(const IdQuad& quad) {
    for (const Id id : {quad.graph, quad.subject, quad.predicate, quad.object})
      spool_.PutNumber(id);
    spool_.EndRecord();
    ++size_;
  }
  void Close() { spool_.Close(); }

  uint64_t size() const { return size_; }

  // Gives a span of a few at a time, which `visit` may change. Thread-safe.
  template <typename Visit>
  void Replay(Visit visit) const {
    std::array<IdQuad, 256> group;
    for (SpoolReader reader(spool_); reader.HasRecord();) {
      size_t size = 0;
      while (size < group.size() && reader.HasRecord()) {
        group[size++] = {reader.GetNumber(), reader.GetNumber(),
                         reader.GetNumber(), reader.GetNumber()};
      }
      visit(std::span(group.data(), size));
    }
  }

 private:
  Spool spool_;
  uint64_t size_ = 0;
};

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_BULK_QUAD_SPOOL_H_
