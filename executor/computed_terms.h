#ifndef TRIVIUM_EXECUTOR_COMPUTED_TERMS_H_
#define TRIVIUM_EXECUTOR_COMPUTED_TERMS_H_

#include <array>
#include <cstdint>
#include <deque>
#include <mutex>
#include <string>

#include <utility>
#include "rdf/term.h"
#include "runtime/arena.h"
#include "runtime/spill_memory.h"
#include "storage/base/lexicon.h"

namespace trivium {

// The terms that the threads of one query have computed. Those that the store
// lacks get the ids that follow the dictionary's. Past a budget, they lie in
// temporary files. Thread-safe.
class ComputedTerms {
 public:
  // It borrows the dictionary, which may be null.
  ComputedTerms(const Lexicon* dictionary, uint64_t spill_bytes,
                std::string temp_directory);

  Id first_id() const { return first_id_; }
  Id Intern(TermView term);
  // Without asking the dictionary, stores a term once. Returns the address of
  // its size, which its key follows, and whether it was there before.
  std::pair<const char*, bool> Share(TermView term);
  Id NewBlankNode();
  // Requires an id from first_id() on. The view lasts as long as this.
  TermView operator[](Id id) const { return TermAt(PlaceOf(id - first_id_)); }

  // For one thread. It lasts as long as this.
  Arena& NewArena();

 private:
  static constexpr Id kShared = kNoId - 1;  // In the place of an id.

  // The term's key follows it.
  struct Record {
    Id id;
    uint64_t hash;
    uint64_t size;
  };

  static TermView TermAt(const Record* record) {
    return TermView({reinterpret_cast<const char*>(record + 1), record->size});
  }
  const Record* const& PlaceOf(uint64_t index) const;

  // These require the lock. `id` is kNoId for a new one.
  const Record*& SlotOf(TermView term, uint64_t hash, bool shared = false);
  Id Add(TermView term, uint64_t hash, Id id);

  const Lexicon* dictionary_;
  Id first_id_;
  SpillMemory memory_;
  std::mutex mutex_;
  Arena records_;
  std::deque<Arena> arenas_;
  // A hash table, also of the stored terms that have been looked up.
  SpillVector<const Record*> slots_;
  uint64_t filled_ = 0;
  // By id. Each segment is twice as long as the last, and never moves.
  std::array<SpillVector<const Record*>, 48> segments_;
  uint64_t size_ = 0;
};

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_COMPUTED_TERMS_H_
