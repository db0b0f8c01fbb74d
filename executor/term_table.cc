#include "executor/term_table.h"

#include <algorithm>
#include <utility>

namespace trivium {
namespace {

// Bounds the memory that saves looking a term up twice.
constexpr size_t kMaxRememberedTerms = size_t{1} << 16;

}  // namespace

TermView TermTable::Decode(Id id, std::string& scratch) const {
  return id < first_local_ ? dictionary_->Decode(id, scratch) : Local(id);
}

void TermTable::Decode(std::span<const Id> ids, std::string& scratch,
                       TermView* terms) const {
  if (dictionary_) {
    dictionary_->Decode(ids, scratch, terms);
  } else {
    std::fill_n(terms, ids.size(), TermView());
  }
  if (local_.empty()) return;
  for (size_t i = 0; i < ids.size(); ++i) {
    if (ids[i] >= first_local_ && ids[i] != kNoId) terms[i] = Local(ids[i]);
  }
}

TermTag TermTable::TagOf(Id id) const {
  return id < first_local_ ? dictionary_->TagOf(id) : Local(id).tag();
}

Id TermTable::Intern(TermView term) {
  if (const auto known = ids_.find(term.key()); known != ids_.end()) {
    return known->second;
  }
  const Id id = dictionary_ ? dictionary_->Find(term) : kNoId;
  if (id == kNoId) return AddLocal(Term(term));
  if (stored_.size() < kMaxRememberedTerms) {
    ids_.emplace(stored_.emplace_back(term).view().key(), id);
  }
  return id;
}

Id TermTable::NewBlankNode() {
  // The labels that the store makes begin with another letter, but an edit may
  // bring any.
  std::string label = "q" + std::to_string(local_.size());
  while (dictionary_ && dictionary_->Find(Term::Blank(label).view()) != kNoId)
    label += '_';
  return AddLocal(Term::Blank(label));
}

Id TermTable::AddLocal(Term term) {
  const Id id = first_local_ + local_.size();
  ids_.emplace(local_.emplace_back(std::move(term)).view().key(), id);
  return id;
}

std::unique_ptr<TermTable> TermTable::Clone() const {
  auto clone = std::make_unique<TermTable>(dictionary_);
  for (const Term& term : local_) clone->AddLocal(term);
  return clone;
}

std::vector<Term> TermTable::Spellings(TermView tagged) const {
  std::vector<Term> spellings;
  if (!dictionary_) return spellings;
  std::string scratch;
  for (const Id id : dictionary_->Spellings(tagged))
    spellings.emplace_back(dictionary_->Decode(id, scratch));
  return spellings;
}

}  // namespace trivium
