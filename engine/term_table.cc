#include "engine/term_table.h"

#include <utility>

#include "absl/strings/ascii.h"

namespace trivium {
namespace {

// Bounds the memory that saves looking a term up twice.
constexpr size_t kMaxRememberedTerms = size_t{1} << 16;

}  // namespace

TermView TermTable::Decode(Id id, std::string& scratch) const {
  return id < dictionary_.size() ? dictionary_.Decode(id, scratch) : Local(id);
}

void TermTable::Decode(std::span<const Id> ids, std::string& scratch,
                       TermView* terms) const {
  dictionary_.Decode(ids, scratch, terms);
  if (local_.empty()) return;
  for (size_t i = 0; i < ids.size(); ++i) {
    if (ids[i] >= dictionary_.size() && ids[i] != kNoId)
      terms[i] = Local(ids[i]);
  }
}

TermTag TermTable::TagOf(Id id) const {
  return id < dictionary_.size() ? dictionary_.TagOf(id) : Local(id).tag();
}

Id TermTable::Intern(TermView term) {
  if (const auto known = ids_.find(term.key()); known != ids_.end()) {
    return known->second;
  }
  const Id id = dictionary_.Find(term);
  if (id == kNoId) return AddLocal(Term(term));
  if (stored_.size() < kMaxRememberedTerms) {
    ids_.emplace(stored_.emplace_back(term).view().key(), id);
  }
  return id;
}

Id TermTable::NewBlankNode() {
  // Labels in the store begin with another letter.
  return AddLocal(Term::Blank("q" + std::to_string(local_.size())));
}

Id TermTable::AddLocal(Term term) {
  const Id id = dictionary_.size() + local_.size();
  ids_.emplace(local_.emplace_back(std::move(term)).view().key(), id);
  return id;
}

std::vector<Term> TermTable::Spellings(TermView tagged) const {
  const std::string language(tagged.language());
  const auto bound = [&](const std::string& spelling) {
    return dictionary_.LowerBound(
        Term::LangString(tagged.value(), spelling).view().key());
  };
  std::vector<Term> spellings;
  std::string scratch;
  const std::string lower = absl::AsciiStrToLower(language);
  const Id end = bound(lower + '\0');
  for (Id id = bound(absl::AsciiStrToUpper(language)); id < end; ++id) {
    const TermView term = dictionary_.Decode(id, scratch);
    if (absl::AsciiStrToLower(std::string(term.language())) == lower) {
      spellings.emplace_back(term);
    }
  }
  return spellings;
}

}  // namespace trivium
