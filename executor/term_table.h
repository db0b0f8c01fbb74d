#ifndef TRIVIUM_EXECUTOR_TERM_TABLE_H_
#define TRIVIUM_EXECUTOR_TERM_TABLE_H_

#include <cstdint>
#include <deque>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "expressions/environment.h"
#include "storage/base/lexicon.h"

namespace trivium {

// The terms of one query. Those that the store lacks get the ids that follow
// the dictionary's.
class TermTable final : public TermSource {
 public:
  // Without a dictionary, all terms are its own.
  explicit TermTable(const Lexicon* dictionary)
      : dictionary_(dictionary),
        first_local_(dictionary ? dictionary->size() : 0) {}

  TermView Decode(Id id, std::string& scratch) const override;
  TermTag TagOf(Id id) const override;
  Id Intern(TermView term) override;
  Id NewBlankNode() override;

  // Decodes many ids; kNoId gives an empty view. Views may point into
  // `scratch`.
  void Decode(std::span<const Id> ids, std::string& scratch,
              TermView* terms) const;

  // How many terms the store lacks.
  size_t local_size() const { return local_.size(); }
  // With the same ids so far, for another thread.
  std::unique_ptr<TermTable> Clone() const;

  // As for a Catalog.
  std::vector<Term> Spellings(TermView tagged) const;

 private:
  TermView Local(Id id) const { return local_[id - first_local_].view(); }
  Id AddLocal(Term term);

  const Lexicon* dictionary_;
  Id first_local_;
  std::deque<Term> local_;
  // The keys point into `local_` and `stored_`.
  absl::flat_hash_map<std::string_view, Id> ids_;
  std::deque<Term> stored_;  // Terms that were found in the dictionary.
};

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_TERM_TABLE_H_
