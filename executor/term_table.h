#ifndef TRIVIUM_EXECUTOR_TERM_TABLE_H_
#define TRIVIUM_EXECUTOR_TERM_TABLE_H_

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "executor/computed_terms.h"
#include "expressions/environment.h"
#include "storage/base/lexicon.h"

namespace trivium {

// The terms of one query, for one thread.
class TermTable final : public TermSource {
 public:
  // Without a dictionary, all terms are its own. The rest is as in
  // QueryOptions.
  TermTable(const Lexicon* dictionary, uint64_t spill_bytes,
            std::string temp_directory)
      : TermTable(dictionary,
                  std::make_shared<ComputedTerms>(dictionary, spill_bytes,
                                                  std::move(temp_directory))) {}
  // With the same ids, now and later, for another thread.
  TermTable ForAnotherThread() const { return {dictionary_, computed_}; }

  TermView Decode(Id id, std::string& scratch) const override;
  TermTag TagOf(Id id) const override;
  Id Intern(TermView term) override { return computed_->Intern(term); }
  Id InternLoosely(TermView term) override;
  Id NewBlankNode() override { return computed_->NewBlankNode(); }
  const Dictionary& dictionary() const override;

  // Decodes many ids; kNoId gives an empty view. Views may point into
  // `scratch`, and last until the next call.
  void Decode(std::span<const Id> ids, std::string& scratch, TermView* terms);

  // As for a Catalog.
  std::vector<Term> Spellings(TermView tagged) const;

 private:
  TermTable(const Lexicon* dictionary, std::shared_ptr<ComputedTerms> computed)
      : dictionary_(dictionary),
        computed_(std::move(computed)),
        first_computed_(computed_->first_id()) {}

  // Of an id that is neither the store's nor an IntegerId.
  TermView Computed(Id id) const;

  const Lexicon* dictionary_;
  std::shared_ptr<ComputedTerms> computed_;
  Id first_computed_;
  Arena* loose_ =
      nullptr;  // A loose id is kFirstLooseId plus an address there.
  uint64_t loose_terms_ = 0;
  // Of those that have been sought among the earlier ones.
  uint64_t sought_ = 0;
  uint64_t repeated_ = 0;
  Arena integers_;  // The keys of those in the last batch.
};

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_TERM_TABLE_H_
