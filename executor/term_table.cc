#include "executor/term_table.h"

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cstring>

namespace trivium {
namespace {

// A tag, a sign and 19 digits.
using IntegerKey = std::array<char, 21>;

std::string_view KeyOfInteger(Id id, IntegerKey& key) {
  key[0] = static_cast<char>(TermTag::kInteger);
  return {key.data(), std::to_chars(key.data() + 1, key.data() + key.size(),
                                    IntegerId::ValueOf(id))
                          .ptr};
}

}  // namespace

TermView TermTable::Computed(Id id) const {
  if (id < kFirstLooseId) return (*computed_)[id];
  const auto* record = std::bit_cast<const char*>(id - kFirstLooseId);
  return TermView({record + sizeof(uint64_t), Load64(record)});
}

Id TermTable::InternLoosely(TermView term) {
  // Each takes memory. So past the first, a sample tells whether they repeat,
  // and if a fair share does, all are stored only once.
  constexpr uint64_t kFewTerms = 4096;
  constexpr uint64_t kOneIn = 64;
  constexpr uint64_t kFairShare = 4;
  ++loose_terms_;
  if (loose_terms_ > kFewTerms &&
      (loose_terms_ % kOneIn == 0 || repeated_ * kFairShare > sought_)) {
    const auto [record, is_known] = computed_->Share(term);
    ++sought_;
    repeated_ += is_known ? 1 : 0;
    return kFirstLooseId + std::bit_cast<Id>(record);
  }
  if (loose_ == nullptr) loose_ = &computed_->NewArena();
  const uint64_t size = term.key().size();
  char* record = loose_->Allocate(sizeof size + size);
  std::memcpy(record, &size, sizeof size);
  term.key().copy(record + sizeof size, size);
  return kFirstLooseId + std::bit_cast<Id>(record);
}

TermView TermTable::Decode(Id id, std::string& scratch) const {
  if (id < first_computed_) return dictionary_->Decode(id, scratch);
  if (!IntegerId::Is(id)) return Computed(id);
  IntegerKey key;
  return TermView(scratch = KeyOfInteger(id, key));
}

void TermTable::Decode(std::span<const Id> ids, std::string& scratch,
                       TermView* terms) {
  if (dictionary_) {
    dictionary_->Decode(ids, scratch, terms);
  } else {
    std::fill_n(terms, ids.size(), TermView());
  }
  integers_.Clear();
  IntegerKey key;
  for (size_t i = 0; i < ids.size(); ++i) {
    if (ids[i] < first_computed_ || ids[i] == kNoId) continue;
    terms[i] = IntegerId::Is(ids[i])
                   ? TermView(integers_.Copy(KeyOfInteger(ids[i], key)))
                   : Computed(ids[i]);
  }
}

TermTag TermTable::TagOf(Id id) const {
  if (id < first_computed_) return dictionary_->TagOf(id);
  return IntegerId::Is(id) ? TermTag::kInteger : Computed(id).tag();
}

const Dictionary& TermTable::dictionary() const {
  static const auto& none = *new Dictionary();
  return dictionary_ ? dictionary_->base() : none;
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
