#include "engine/nearest.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "rdf/vocabulary.h"
#include "storage/snapshot/graph.h"

namespace trivium {
namespace {

// Of each kind. Decoding and comparing them takes about 0.2 ms.
constexpr uint64_t kMostCandidates = 2000;
constexpr uint64_t kNeighbours = 32;
// Of two texts without their common ends. Longer ones count as far apart.
constexpr size_t kLongestDifference = 24;

// A change of case costs 1. Any other edit costs this, and so does a swap.
constexpr size_t kEdit = 2;
constexpr size_t kFar = 1000;

size_t Distance(std::string_view a, std::string_view b) {
  const size_t start = std::ranges::mismatch(a, b).in1 - a.begin();
  a.remove_prefix(start);
  b.remove_prefix(start);
  for (; !a.empty() && b.ends_with(a.back()); a.remove_suffix(1))
    b.remove_suffix(1);
  if (std::max(a.size(), b.size()) > kLongestDifference) return kFar;
  // Between the first i of `a` and the first j of `b`.
  std::array<std::array<size_t, kLongestDifference + 1>, kLongestDifference + 1>
      costs;
  for (size_t i = 0; i <= a.size(); ++i) {
    for (size_t j = 0; j <= b.size(); ++j) {
      size_t& cost = costs[i][j] = kEdit * (i + j);
      if (i == 0 || j == 0) continue;
      const bool alike =
          absl::ascii_tolower(a[i - 1]) == absl::ascii_tolower(b[j - 1]);
      cost = std::min({costs[i - 1][j] + kEdit, costs[i][j - 1] + kEdit,
                       costs[i - 1][j - 1] +
                           (a[i - 1] == b[j - 1] ? 0 : (alike ? 1 : kEdit))});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
        cost = std::min(cost, costs[i - 2][j - 2] + kEdit);
    }
  }
  return costs[a.size()][b.size()];
}

// One edit for each four letters, and at least one.
size_t MostDistanceFor(std::string_view name) {
  return kEdit * std::clamp<size_t>(name.size() / 4, 1, 3);
}

std::string_view LocalName(std::string_view iri) {
  return iri.substr(iri.find_last_of("/#:") + 1);
}

class IriSearch {
 public:
  IriSearch(std::string_view iri, const Lexicon& terms)
      : iri_(iri), terms_(terms), least_(MostDistanceFor(LocalName(iri)) + 1) {}

  void Try(Id id) {
    const TermView term = terms_.Decode(id, scratch_);
    if (!term.is_iri()) return;
    const std::string_view text = term.value();
    // A wrong prefix is at least as likely as a slip in a name.
    size_t distance =
        LocalName(text) == LocalName(iri_) && !LocalName(text).empty() ? kEdit
                                                                       : kFar;
    if (kEdit * (std::max(text.size(), iri_.size()) -
                 std::min(text.size(), iri_.size())) <
        least_)
      distance = std::min(distance, Distance(text, iri_));
    if (distance >= least_) return;
    least_ = distance;
    nearest_ = text;
  }

  void TryFirst(const IdSet& ids) {
    std::vector<Id> first(std::min(ids.size(), kMostCandidates));
    ids.Decode(0, first.size(), first.data());
    for (const Id id : first) Try(id);
  }

  void TryAround(const std::string& iri) {
    const Term term = Term::Iri(iri);
    if (const Id id = terms_.Find(term.view()); id != kNoId) return Try(id);
    const Id place = terms_.base().LowerBound(term.view().key());
    for (Id id = place - std::min(place, kNeighbours);
         id < std::min(place + kNeighbours, terms_.size()); ++id)
      Try(id);
  }

  // The last few that updates have added, which are in no order.
  void TryLatest() {
    for (Id id =
             std::max(terms_.base().size(),
                      terms_.size() - std::min(terms_.size(), kNeighbours * 8));
         id < terms_.size(); ++id)
      Try(id);
  }

  const std::optional<std::string>& nearest() const { return nearest_; }

 private:
  std::string_view iri_;
  const Lexicon& terms_;
  std::string scratch_;
  size_t least_;
  std::optional<std::string> nearest_;
};

}  // namespace

std::optional<std::string> NearestName(
    std::string_view name, std::span<const std::string> candidates) {
  std::optional<std::string> nearest;
  // All names of one letter are an edit apart.
  size_t least = name.size() == 1 ? kEdit : MostDistanceFor(name) + 1;
  for (const std::string& candidate : candidates) {
    const size_t distance = Distance(name, candidate);
    if (candidate.empty() || distance == 0 || distance >= least) continue;
    least = distance;
    nearest = candidate;
  }
  return nearest;
}

std::optional<std::string> NearestIri(std::string_view iri,
                                      const Snapshot& snapshot) {
  IriSearch search(iri, snapshot.dictionary());
  const Graph all(snapshot, {kDefaultGraphKey, kAllNamedGraphsKey});
  search.TryFirst(all.Predicates());
  const Id type = snapshot.dictionary().Find(RdfTerm("type").view());
  for (const GraphKey key : all.members())
    search.TryFirst(
        Graph(snapshot, {key}).Edges(type, Direction::kBackward).Keys());

  std::string variant(iri);
  search.TryAround(variant);
  if (variant.starts_with("http:"))
    search.TryAround(std::string(variant).insert(4, "s"));
  if (variant.starts_with("https:"))
    search.TryAround(std::string(variant).erase(4, 1));
  if (const size_t start = iri.size() - LocalName(iri).size();
      start > 0 && start < iri.size()) {
    if (absl::ascii_isalpha(iri[start])) variant[start] ^= 'a' - 'A';
    search.TryAround(variant);
    variant = iri;
    variant[start - 1] = iri[start - 1] == '#' ? '/' : '#';
    search.TryAround(variant);
  }
  search.TryLatest();
  return search.nearest();
}

}  // namespace trivium
