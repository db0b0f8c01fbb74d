#include "executor/grouping/group_table.h"

#include <algorithm>

namespace trivium {
namespace {

// About what the state of one aggregate takes in a group, with room to grow.
size_t BytesOf(const algebra::Aggregate& aggregate) {
  return aggregate.kind == algebra::Aggregate::Kind::kCount ? 16 : 64;
}

// To find a row's group, or to add it to an aggregate.
constexpr uint64_t kWorkOfEach = 2;

}  // namespace

GroupTable::GroupTable(const Plan::Group& plan,
                       ExpressionEnvironment& environment, const Scope& scope,
                       size_t shares)
    : plan_(plan), scope_(scope), groups_(plan.keys), accepted_(scope.width) {
  size_t bytes = groups_.bytes_per_key();
  for (const algebra::Aggregate& aggregate : plan.aggregates) {
    aggregators_.push_back(
        MakeAggregator(aggregate, !plan.keys.empty(), environment));
    bytes += BytesOf(aggregate);
  }
  capacity_ = 1 + scope.workspace->spill_bytes / shares / bytes;
  Clear();
}

void GroupTable::Clear() {
  groups_.Clear();
  for (const auto& aggregator : aggregators_) aggregator->Clear();
  if (plan_.keys.empty()) groups_.Number(scope_.substituted);
}

void GroupTable::Add(Rows& rows, size_t most) {
  most = std::min(most, capacity_);
  const size_t count = rows.size();
  if (count == 0) return;
  numbers_.resize(count);
  if (plan_.cluster && plan_.keys.size() == 1) {
    groups_.NumberRuns(rows[0], rows.width(), count, numbers_.data());
  } else if (!plan_.keys.empty()) {
    groups_.NumberAll(rows[0], rows.width(), count, most, numbers_.data());
  }
  if (size() < most ||
      std::ranges::count(numbers_, KeyNumbering::kAbsent) == 0) {
    Accumulate(rows.View(0));
    return rows.Truncate(0);
  }
  accepted_.Truncate(0);
  size_t next = 0;
  rows.RetainFrom(0, [&](const Id* row) {
    const bool is_absent = numbers_[next++] == KeyNumbering::kAbsent;
    if (!is_absent) accepted_.Append(row);
    return is_absent;
  });
  std::erase(numbers_, KeyNumbering::kAbsent);
  Accumulate(accepted_.View(0));
}

void GroupTable::Accumulate(const Columns& rows) {
  scope_.interrupt->Charge(kWorkOfEach * rows.size() *
                           (1 + aggregators_.size()));
  times_.resize(rows.size(), 1);
  if (plan_.weight) {
    const Columns::Column weights = rows[*plan_.weight];
    for (size_t row = 0; row < times_.size(); ++row)
      times_[row] = WeightOf(weights[row]);
  }
  for (const auto& aggregator : aggregators_)
    aggregator->Add({rows, numbers_.data(), times_.data(), size()});
}

void GroupTable::Merge(GroupTable& other) {
  std::vector<size_t> numbers(other.size());
  for (size_t first = 0; first < numbers.size(); first += kVectorSize) {
    const size_t count = std::min(kVectorSize, numbers.size() - first);
    scope_.interrupt->Charge(kWorkOfRow * count);
    accepted_.Truncate(0);
    accepted_.Extend(count);
    for (size_t i = 0; i < count; ++i)
      other.groups_.Restore(first + i, accepted_[i]);
    groups_.NumberAll(accepted_[0], accepted_.width(), count,
                      KeyNumbering::kAbsent, &numbers[first]);
  }
  for (size_t i = 0; i < aggregators_.size(); ++i)
    aggregators_[i]->Merge(*other.aggregators_[i], numbers, size());
}

void GroupTable::AppendResults(size_t first, size_t count, Rows& out) {
  scope_.interrupt->Charge(kWorkOfRow * count);
  const size_t begin = out.size();
  out.AppendCopies(scope_.substituted, count);
  for (size_t i = 0; i < count; ++i) groups_.Restore(first + i, out[begin + i]);
  results_.resize(count);
  for (size_t i = 0; i < aggregators_.size(); ++i) {
    const Variable result = plan_.aggregates[i].result;
    aggregators_[i]->Results(first, scope_.loose->Contains(result), results_);
    out.SetColumn(begin, result, results_);
  }
}

}  // namespace trivium
