#include "executor/join/value_index.h"

#include <algorithm>
#include <array>
#include <utility>

#include "executor/hashing/row_index.h"
#include "grammar/shape.h"

namespace trivium {

ValueIndex::ValueIndex(const Plan::Multiway::Compared& plan,
                       ExpressionEnvironment& environment, const Scope& scope)
    : plan_(plan),
      terms_(*environment.terms),
      scope_(scope),
      keys_(plan.comparison, environment),
      memory_(scope.workspace->spill_bytes, scope.workspace->directory),
      own_entries_(MakeSpillVector<Entry>(&memory_)) {}

void ValueIndex::Borrow(const ValueIndex& original) {
  if (!original.entries_ || original.version_ != scope_.active->version) return;
  version_ = original.version_;
  entries_ = original.entries_;
  keys_.Follow(original.keys_);
}

std::optional<Id> ValueIndex::OnlyValue(const Id* row) const {
  const Plan::Comparison& comparison = plan_.comparison;
  const algebra::Expression& other = comparison.bounds[0].terms[0].expression;
  if (!comparison.IsEquality() || !IsVariable(comparison.own) ||
      !IsVariable(other) || row[other.variable] == kNoId)
    return std::nullopt;
  const TermTag tag = terms_.TagOf(row[other.variable]);
  if (!IsIriOrBlank(tag) && tag != TermTag::kString) return std::nullopt;
  return terms_.Tighten(row[other.variable]);
}

const IdRanges* ValueIndex::Find(const Id* row, uint64_t candidates) {
  // To sort a match and seek it in a trie takes as long as so many tests.
  constexpr uint64_t kCostOfMatch = 4;
  if (const std::optional<Id> id = OnlyValue(row))
    return &(ranges_ = {{*id, *id + 1}});
  if (std::exchange(version_, scope_.active->version) !=
      scope_.active->version) {
    tested_ = 0;
    extent_.reset();
    entries_.reset();
  }
  if (!entries_) {
    if (!extent_) extent_ = FindExtent();
    tested_ += candidates;
    if (tested_ <= extent_->size) return nullptr;
    Build();
  }
  const auto [low, high] = keys_.RangeOf({row, scope_.width, 1});
  const auto first = std::ranges::lower_bound(*entries_, low, {}, &Entry::key);
  const std::span matches(
      first,
      std::ranges::upper_bound(first, entries_->end(), high, {}, &Entry::key));
  if (matches.size() * kCostOfMatch > candidates) return nullptr;
  scope_.interrupt->Charge(kCostOfMatch * kWorkOfRow * (1 + matches.size()));
  found_.resize(matches.size());
  std::ranges::transform(matches, found_.begin(), &Entry::id);
  std::ranges::sort(found_);
  ranges_.clear();
  for (const Id id : found_) Extend(ranges_, {id, id + 1});
  return &ranges_;
}

ValueIndex::Extent ValueIndex::FindExtent() const {
  // To reach a key from a node costs so many times as much as to list it.
  constexpr double kCostOfStep = 2;
  const Graph& graph = *scope_.active->graph;
  Extent least = {plan_.trie.In(graph).Keys().size()};
  for (const VariableTrie& far : plan_.far_tries) {
    const IdSet nodes =
        far.pattern->predicate() == kNoId || far.far_end().is_variable()
            ? far.In(graph).Keys()
            : far.Back(graph).Values(far.far_end().constant);
    const Relation& back = plan_.trie.Back(graph);
    const double fan = static_cast<double>(back.size_bound()) /
                       static_cast<double>(back.Keys().size() + 1);
    const auto size = static_cast<uint64_t>(kCostOfStep * fan *
                                            static_cast<double>(nodes.size()));
    if (size < least.size) least = {size, nodes};
  }
  return least;
}

void ValueIndex::Build() {
  const Graph& graph = *scope_.active->graph;
  std::vector<Id> ids;
  const auto read = [&](const IdSet& set, auto use) {
    for (uint64_t first = 0; first < set.size(); first += kVectorSize) {
      ids.resize(std::min<uint64_t>(kVectorSize, set.size() - first));
      scope_.interrupt->Charge(kWorkOfRow * ids.size());
      set.Decode(first, ids.size(), ids.data());
      use();
    }
  };
  own_entries_.clear();
  if (extent_->nodes) {
    const Relation& back = plan_.trie.Back(graph);
    std::vector<Id> found;
    read(*extent_->nodes, [&] {
      for (const Id node : std::vector(ids)) {
        read(back.Values(node), [&] {
          if (found.size() + ids.size() > kVectorSize)
            Add(std::exchange(found, {}));
          found.insert(found.end(), ids.begin(), ids.end());
        });
      }
    });
    Add(found);
    // Nodes may share a value.
    std::ranges::sort(own_entries_, {}, &Entry::id);
    own_entries_.erase(
        std::ranges::unique(own_entries_, {}, &Entry::id).begin(),
        own_entries_.end());
  } else {
    own_entries_.reserve(extent_->size);
    read(plan_.trie.In(graph).Keys(), [&] { Add(ids); });
  }
  SortByKey(std::span(own_entries_), *scope_.workspace);
  entries_ = own_entries_;
}

void ValueIndex::Add(std::span<const Id> ids) {
  if (ids.empty()) return;
  scope_.interrupt->Charge(kWorkOfRow * ids.size());
  std::vector<uint64_t> keys(ids.size());
  const Id* const column = ids.data();
  keys_.KeysOf({scope_.substituted,
                scope_.width,
                ids.size(),
                {&plan_.trie.variable, 1},
                &column},
               keys.data());
  for (size_t i = 0; i < ids.size(); ++i)
    own_entries_.push_back({keys[i], ids[i]});
}

}  // namespace trivium
