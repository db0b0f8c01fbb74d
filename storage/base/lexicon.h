#ifndef TRIVIUM_STORAGE_BASE_LEXICON_H_
#define TRIVIUM_STORAGE_BASE_LEXICON_H_

#include <span>
#include <string>
#include <vector>

#include "absl/functional/function_ref.h"
#include "storage/file/transaction.h"
#include "storage/packed/dictionary.h"

namespace trivium {

// All terms of one version of a store: the base's Dictionary, then those that
// updates have appended. The functions are as for a Dictionary, but only the
// base's ids are in an order. It borrows its arguments. Thread-safe, unless the
// transaction writes.
class Lexicon {
 public:
  Lexicon(const Dictionary& base, const Transaction& transaction,
          uint64_t appended)
      : base_(base), transaction_(transaction), size_(base.size() + appended) {}

  uint64_t size() const { return size_; }
  const Dictionary& base() const { return base_; }

  Id Find(TermView term) const;
  std::vector<Id> Spellings(TermView term) const;

  TermTag TagOf(Id id) const {
    return id < base_.size() ? base_.TagOf(id) : Appended(id).tag();
  }
  TermView Decode(Id id, std::string& scratch) const {
    return id < base_.size() ? base_.Decode(id, scratch)
                             : TermView(scratch = Appended(id).key());
  }
  void Decode(std::span<const Id> ids, std::string& scratch,
              TermView* terms) const;

 private:
  // Lasts until the transaction writes.
  TermView Appended(Id id) const;
  void ForEachAppendedSpelling(TermView term,
                               absl::FunctionRef<void(Id)> visit) const;

  const Dictionary& base_;
  const Transaction& transaction_;
  uint64_t size_;
};

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_BASE_LEXICON_H_
