#include "storage/base/lexicon.h"

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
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

void Lexicon::ForEachAppendedLike(TermView term,
                                  absl::FunctionRef<void(Id)> visit) const {
  if (size_ == base_.size()) return;
  transaction_.Scan(Table::kDeltaTermIndex, TermIndexPrefix(term),
                    [&](std::string_view key, std::string_view /*value*/) {
                      const Id id = FromBigEndian(key.substr(sizeof(Id)));
                      if (id < size_) visit(id);
                    });
}

Id Lexicon::Find(TermView term) const {
  Id found = base_.Find(term);
  if (found != kNoId) return found;
  ForEachAppendedLike(term, [&](Id id) {
    if (Appended(id) == term) found = id;
  });
  return found;
}

std::vector<Id> Lexicon::Spellings(TermView tagged) const {
  const std::string language(tagged.language());
  std::vector<Id> spellings;
  std::string scratch;
  const auto consider = [&](Id id) {
    const TermView term = Decode(id, scratch);
    if (term.value() == tagged.value() &&
        absl::EqualsIgnoreCase(std::string(term.language()), language)) {
      spellings.push_back(id);
    }
  };
  const auto bound = [&](const std::string& spelling) {
    return base_.LowerBound(
        Term::LangString(tagged.value(), spelling).view().key());
  };
  const Id end = bound(absl::AsciiStrToLower(language) + '\0');
  for (Id id = bound(absl::AsciiStrToUpper(language)); id < end; ++id)
    consider(id);
  ForEachAppendedLike(tagged, consider);
  return spellings;
}

void Lexicon::Decode(std::span<const Id> ids, std::string& scratch,
                     TermView* terms) const {
  base_.Decode(ids, scratch, terms);
  if (size_ == base_.size()) return;
  const auto is_appended = [this](Id id) {
    return id >= base_.size() && id < size_;
  };
  appended_text_.clear();
  for (size_t i = 0; i < ids.size(); ++i) {
    if (!is_appended(ids[i])) continue;
    terms[i] = Appended(ids[i]);
    appended_text_.append(terms[i].key());
  }
  for (size_t i = 0, used = 0; used < appended_text_.size(); ++i) {
    if (!is_appended(ids[i])) continue;
    terms[i] = TermView({appended_text_.data() + used, terms[i].key().size()});
    used += terms[i].key().size();
  }
}

}  // namespace trivium
