#ifndef TRIVIUM_STORAGE_DELTA_WRITER_H_
#define TRIVIUM_STORAGE_DELTA_WRITER_H_

#include <span>
#include <string>
#include <string_view>

#include "absl/functional/function_ref.h"
#include "rdf/term.h"
#include "storage/base/base.h"
#include "storage/base/lexicon.h"
#include "storage/file/transaction.h"
#include "storage/packed/id_quad.h"
#include "storage/packed/relation_key.h"
#include "storage/records/manifest.h"

namespace trivium {

// Inserts and deletes statements, by recording for each relation of the tries
// how it differs from the base. Each takes a few look-ups, whatever the store's
// size. It borrows its arguments and keeps `manifest` up to date, whose version
// must be new. The caller writes that and commits.
class DeltaWriter {
 public:
  DeltaWriter(Transaction& transaction, const Base& base, Manifest& manifest)
      : transaction_(transaction), base_(base), manifest_(manifest) {}

  // The terms so far.
  Lexicon lexicon() const {
    return {base_.dictionary(), transaction_, manifest_.delta_terms};
  }
  Id Intern(TermView term);

  // Makes the statements present or absent, and returns how many were not so
  // before. It calls `step` for each, which may throw.
  uint64_t Set(std::span<const IdQuad> quads, bool present,
               absl::FunctionRef<void()> step);

 private:
  // How far a change reaches. Each has the ones before it.
  enum class Effect { kNone, kPair, kKey, kRelation };

  bool SetTriple(GraphKey graph, const IdQuad& quad, bool present);
  Effect SetPair(const RelationKey& relation, Id key, Id value, bool present);
  bool IsInNamedGraph(const IdQuad& quad) const;
  // An empty `value` erases the entry, unless it is of the index.
  void Write(Table table, std::string_view key, std::string_view value);
  template <typename Record>
  void WriteRecord(std::string_view key, const Record& record);

  Transaction& transaction_;
  const Base& base_;
  Manifest& manifest_;
};

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_DELTA_WRITER_H_
