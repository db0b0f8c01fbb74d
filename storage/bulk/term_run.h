#ifndef TRIVIUM_STORAGE_BULK_TERM_RUN_H_
#define TRIVIUM_STORAGE_BULK_TERM_RUN_H_

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "absl/functional/function_ref.h"
#include "rdf/xsd/sort_key.h"
#include "runtime/sorting/spool.h"
#include "storage/id.h"
#include "storage/packed/dictionary_writer.h"

namespace trivium {

// Called now and then during long work, with the share that is done. Throwing
// ends the work.
using Heartbeat = std::function<void(double done)>;
inline constexpr uint64_t kStepsPerHeartbeat = uint64_t{1} << 16;

// Bits for the positions that a term takes, beside subject and object.
enum TermRole : uint8_t { kPredicateRole = 1, kGraphRole = 2 };

struct MergedTerms {
  uint64_t size = 0;
  // The terms with those roles, ascending. If there are triple terms, the ids
  // for their parts are predicates too.
  std::vector<Id> predicates;
  std::vector<Id> graphs;
};

// Sorted terms, each with an id that only its run knows. The terms are
// front-coded in one Scratch, and their final ids go to another.
class TermRun {
 public:
  TermRun(Scratch& for_terms, Scratch& for_ids)
      : terms_(for_terms), ids_(for_ids) {}

  // Whether it is the order key of a term that can be written in several ways.
  static bool HasSpellings(std::string_view key) {
    return xsd::KindOfKey(xsd::InnermostOf(key)) == xsd::ValueKind::kString &&
           !key.ends_with(std::string_view("\0\0", 2));
  }

  // Order keys ascend. Local ids come in any order. Of the spellings of a term,
  // a merge keeps that of the least `arrival`, and then of the first run.
  void Add(std::string_view key, uint64_t local_id, uint8_t roles,
           uint64_t arrival = 0);
  void Close();

  // Adds the terms of all the closed `runs` to `dictionary`. After that they no
  // longer need the Scratch for terms.
  static MergedTerms MergeInto(DictionaryWriter& dictionary,
                               std::span<TermRun* const> runs,
                               const Heartbeat& heartbeat);

  // Instead of a merge, asks for the id of each term.
  void AssignIds(absl::FunctionRef<Id(TermView)> id_of);

  // After either: each local id with the id in the dictionary.
  void VisitIds(absl::FunctionRef<void(uint64_t local_id, Id id)> visit) const;

  uint64_t size() const { return size_; }

 private:
  struct Cursor;

  Spool terms_;
  Spool ids_;
  std::string last_key_;
  uint64_t size_ = 0;
};

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_BULK_TERM_RUN_H_
