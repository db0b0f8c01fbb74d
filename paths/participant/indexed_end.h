#ifndef TRIVIUM_PATHS_PARTICIPANT_INDEXED_END_H_
#define TRIVIUM_PATHS_PARTICIPANT_INDEXED_END_H_

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>

#include "paths/reachability/reachability.h"
#include "paths/search/path_profile.h"
#include "paths/search/path_settings.h"
#include "wcoj/participant.h"

namespace trivium {

// Answers for a path from one of its ends by the Reachability index, and
// decides when to begin. It is told what the searches cost, and changes over
// for each kind of question once those have cost as much as the index will.
class IndexedEnd {
 public:
  enum class Question { kTest, kCount, kList };

  // It borrows its arguments. `product` is the forward one. `shared` is null
  // if there is to be no index, and `profile` may be.
  IndexedEnd(SharedReachability* shared, const ProductGraph& product,
             NumberedProduct::Matches matches, Direction away,
             const PathSettings& settings, Interrupt& interrupt,
             SearchProfile* profile);

  // Searches have taken so much more work than the index would have. This may
  // build a part of it.
  void AddWaste(Question question, uint64_t work) {
    Account& account = accounts_[static_cast<size_t>(question)];
    account.waste += work;
    if (account.waste >= account.due) [[unlikely]] {
      Consider(question, account);
    }
  }

  // These answer nothing where a search must.
  std::optional<uint64_t> Count(Id term);
  std::optional<bool> MatchesItself(Id node);
  // Sets the term at this end, as for EvalRpq.
  std::optional<Cardinality> From(Id term);

  // If either holds, Matches can answer for the term. Produce needs the second.
  bool tests() const { return tests_ && origin_ != kNoVertex; }
  bool lists() const { return sets_ != nullptr && origin_ != kNoVertex; }
  bool Matches(Id other) { return Connects(origin_, other); }
  Produced Produce(std::span<Id> out);

 private:
  struct Account {
    uint64_t waste = 0;
    uint64_t due = kNever;
  };

  void Consider(Question question, Account& account);
  Reachability::Asker asker() const;
  const ReachLabels& labels();
  bool Connects(Vertex origin, Id other);

  SharedReachability* shared_;
  const ProductGraph& product_;
  NumberedProduct::Matches matches_;
  Direction away_;
  const PathSettings& settings_;
  Interrupt& interrupt_;
  SearchProfile* profile_;
  std::array<Account, 3> accounts_;  // By Question.

  std::shared_ptr<Reachability> index_;
  const Condensation* condensation_ = nullptr;
  bool tests_ = false;
  const ReachLabels* labels_ = nullptr;
  std::optional<LabelSearch> search_;
  const ReachSets* counts_ = nullptr;
  const ReachSets* sets_ = nullptr;

  Vertex origin_ = kNoVertex;
  ReachSets::Cursor cursor_;
};

}  // namespace trivium

#endif  // TRIVIUM_PATHS_PARTICIPANT_INDEXED_END_H_
