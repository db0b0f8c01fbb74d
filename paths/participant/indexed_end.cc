#include "paths/participant/indexed_end.h"

namespace trivium {
namespace {

// Nobody knows beforehand what the sets will cost. So they get this many times
// the work that searches have wasted, and more whenever that has grown by the
// second number's part.
constexpr uint64_t kWorkOfSetsPerWaste = 8;
constexpr uint64_t kPartsOfWaste = 4;
// A listing gains less from them, and sets that are kept take new memory.
constexpr uint64_t kWorkOfKeptSetsPerWaste = 4;
// To find a node's component and label.
constexpr uint64_t kWorkOfLookup = 4;

}  // namespace

IndexedEnd::IndexedEnd(SharedReachability* shared, const ProductGraph& product,
                       NumberedProduct::Matches matches, Direction away,
                       const PathSettings& settings, Interrupt& interrupt,
                       SearchProfile* profile)
    : shared_(shared),
      product_(product),
      matches_(matches),
      away_(away),
      settings_(settings),
      interrupt_(interrupt),
      profile_(profile) {
  if (shared == nullptr) return;
  for (Account& account : accounts_)
    account.due = settings.thresholds.reachability;
}

Reachability::Asker IndexedEnd::asker() const {
  return {product_, interrupt_, settings_.threads, settings_.index_bytes,
          matches_};
}

void IndexedEnd::Consider(Question question, Account& account) {
  account.due = settings_.thresholds.reachability_per_edge *
                NumberedProduct::EstimateSize(product_, matches_);
  if (account.waste < account.due) return;
  account.due = kNever;
  if (!index_) index_ = shared_->Of(product_.graph());
  condensation_ = index_->condensation(asker());
  if (condensation_ == nullptr) return;
  if (profile_) profile_->components = condensation_->size();
  if (question == Question::kTest) {
    tests_ = true;
    return;
  }
  const bool lists = question == Question::kList;
  const ReachSets* sets = index_->sets(
      asker(), away_, lists ? ReachSets::Keep::kSets : ReachSets::Keep::kCounts,
      (lists ? kWorkOfKeptSetsPerWaste : kWorkOfSetsPerWaste) * account.waste);
  if (sets == nullptr) {
    account.due = account.waste + account.waste / kPartsOfWaste + 1;
    return;
  }
  counts_ = sets;
  if (lists) sets_ = sets;
}

const ReachLabels& IndexedEnd::labels() {
  if (labels_ == nullptr) {
    labels_ = &index_->labels(asker());
    search_.emplace(*condensation_, *labels_, interrupt_);
  }
  return *labels_;
}

std::optional<uint64_t> IndexedEnd::Count(Id term) {
  if (counts_ == nullptr) return std::nullopt;
  const Vertex origin = condensation_->OriginOf(away_, term);
  if (origin == kNoVertex) return std::nullopt;
  interrupt_.Charge(kWorkOfLookup);
  if (profile_) ++profile_->indexed;
  return counts_->Count(origin);
}

std::optional<bool> IndexedEnd::MatchesItself(Id node) {
  if (!tests_) return std::nullopt;
  const Vertex origin = condensation_->OriginOf(away_, node);
  if (origin == kNoVertex) return std::nullopt;
  if (profile_) ++profile_->indexed;
  return Connects(origin, node);
}

std::optional<Cardinality> IndexedEnd::From(Id term) {
  if (!tests_ && sets_ == nullptr) return std::nullopt;
  origin_ = condensation_->OriginOf(away_, term);
  if (origin_ == kNoVertex) return std::nullopt;
  interrupt_.Charge(kWorkOfLookup);
  if (profile_) ++profile_->indexed;
  cursor_ = {origin_};
  if (counts_ != nullptr) return Cardinality{counts_->Count(origin_)};
  const uint64_t least = labels().Weight(away_, origin_) -
                         (condensation_->MatchesWithin(origin_) ? 0 : 1);
  return Cardinality{least, least == 0};
}

bool IndexedEnd::Connects(Vertex origin, Id other) {
  const Vertex end = condensation_->EndOf(away_, other);
  if (end == kNoVertex) return false;
  if (end == origin) return condensation_->MatchesWithin(origin);
  if (sets_ != nullptr) return sets_->Reaches(origin, end);
  labels();
  return away_ == Direction::kForward ? search_->Reaches(origin, end)
                                      : search_->Reaches(end, origin);
}

Produced IndexedEnd::Produce(std::span<Id> out) {
  const size_t count = sets_->List(cursor_, out);
  return {count, count < out.size()};
}

}  // namespace trivium
