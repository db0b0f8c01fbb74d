#include "storage/base/lexicon.h"

#include <utility>
#include "rdf/same_term.h"
#include "runtime/error.h"
#include "storage/records/delta_records.h"
#include "storage/records/records.h"

namespace trivium {

TermView Lexicon::Appended(Id id) const {
  const auto key = transaction_.Get(Table::kDeltaTerms, BigEndian(id));
  if (!key || key->empty())
    throw Error(Error::Cause::kCorrupt,
                "the store is damaged: a term is missing");
  return TermView(*key);
}

void Lexicon::ForEachAppendedSpelling(TermView term,
                                      absl::FunctionRef<void(Id)> visit) const {
  if (size_ == base_.size()) return;
  transaction_.Scan(Table::kDeltaTermIndex, TermIndexPrefix(term),
                    [&](std::string_view key, std::string_view /*value*/) {
                      const Id id = FromBigEndian(key.substr(sizeof(Id)));
                      if (id < size_ && IsSameTerm(Appended(id), term))
                        visit(id);
                    });
}

Id Lexicon::Find(TermView term) const {
  Id found = base_.Find(term);
  // In format 1, the delta may have the very spelling, and the base another.
  std::string scratch;
  if (found != kNoId && (term.tag() != TermTag::kLangString ||
                         base_.Decode(found, scratch) == term))
    return found;
  ForEachAppendedSpelling(term, [&](Id id) {
    if (found == kNoId || Appended(id) == term) found = id;
  });
  return found;
}

std::vector<Id> Lexicon::Spellings(TermView term) const {
  std::vector<Id> spellings = base_.Spellings(term);
  ForEachAppendedSpelling(term, [&](Id id) { spellings.push_back(id); });
  return spellings;
}

void Lexicon::Decode(std::span<const Id> ids, std::string& scratch,
                     TermView* terms) const {
  base_.Decode(ids, scratch, terms);
  if (size_ == base_.size()) return;
  const auto is_appended = [this](Id id) {
    return id >= base_.size() && id < size_;
  };
  size_t used = 0;
  size_t more = 0;
  for (size_t i = 0; i < ids.size(); ++i) {
    used += terms[i].key().size();
    if (!is_appended(ids[i])) continue;
    terms[i] = Appended(ids[i]);
    more += terms[i].key().size();
  }
  if (more == 0) return;

  // They are copied behind the others, as the transaction may write.
  if (scratch.size() < used + more) scratch.resize(2 * (used + more));
  char* next_stored = scratch.data();
  char* next_appended = next_stored + used;
  for (size_t i = 0; i < ids.size(); ++i) {
    const std::string_view key = terms[i].key();
    char*& next = is_appended(ids[i]) ? next_appended : next_stored;
    if (is_appended(ids[i])) key.copy(next, key.size());
    terms[i] = TermView({std::exchange(next, next + key.size()), key.size()});
  }
}

}  // namespace trivium
