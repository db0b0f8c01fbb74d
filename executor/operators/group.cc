#include "executor/operators/group.h"

#include <utility>

#include "executor/spill/key_numbering.h"
#include "executor/spill/sorter.h"

namespace trivium {
namespace {

// About what the state of one aggregate takes in a group.
constexpr size_t kBytesPerAggregate = 64;

// Groups by a hash table. Once that fills the workspace, the rows of further
// groups are sorted, and then go through the table a part at a time.
class Group final : public Operator {
 public:
  Group(const Plan::Group& plan,
        std::vector<std::unique_ptr<Aggregator>> aggregators, OperatorPtr input,
        const Scope& scope)
      : plan_(plan),
        aggregators_(std::move(aggregators)),
        input_(std::move(input), scope.width),
        scope_(scope),
        groups_(plan.keys),
        capacity_(1 + scope.workspace->spill_bytes /
                          (groups_.bytes_per_key() +
                           aggregators_.size() * kBytesPerAggregate)),
        overflow_(scope.width, *scope.workspace) {}

  void Open(const Id* seed) override {
    seed_ = seed;
    accumulated_ = false;
  }

  bool Next(Rows& out, size_t limit) override {
    if (!std::exchange(accumulated_, true)) {
      AccumulateInput();
    } else if (next_ == groups_.size()) {
      AccumulateOverflow();
    }
    const size_t begin = out.size();
    for (; limit > 0 && next_ < groups_.size(); --limit, ++next_) {
      scope_.interrupt->Charge(2 * kWorkOfRow);
      Id* row = out.Append(scope_.substituted);
      groups_.Restore(next_, row);
      for (size_t i = 0; i < aggregators_.size(); ++i) {
        row[plan_.aggregates[i].result] = aggregators_[i]->Result(next_);
      }
    }
    out.RetainFrom(begin, [this](const Id* row) {
      return Compatible(row, seed_, scope_.width);
    });
    return next_ < groups_.size() || waiting_ != nullptr;
  }

 private:
  void Clear() {
    groups_.Clear();
    for (const auto& aggregator : aggregators_) aggregator->Clear();
    next_ = 0;
  }

  // False if the row's group is new and there is no room.
  bool Add(const Id* row) {
    const size_t group =
        groups_.size() < capacity_ ? groups_.Number(row) : groups_.Find(row);
    if (group == KeyNumbering::kAbsent) return false;
    const uint64_t times =
        plan_.weight && row[*plan_.weight] != kNoId ? row[*plan_.weight] : 1;
    for (const auto& aggregator : aggregators_)
      aggregator->Add(group, row, times);
    return true;
  }

  void AccumulateInput() {
    Clear();
    overflow_.Clear();
    if (plan_.keys.empty()) groups_.Number(scope_.substituted);
    input_.OpenForAll(scope_.substituted);
    while (const Id* row = input_.Next()) {
      if (!Add(row)) overflow_.AddGrouped(plan_.keys, row);
    }
    waiting_ = overflow_.Next();
  }

  void AccumulateOverflow() {
    Clear();
    while (waiting_ != nullptr && Add(waiting_)) waiting_ = overflow_.Next();
  }

  const Plan::Group& plan_;
  std::vector<std::unique_ptr<Aggregator>> aggregators_;
  RowReader input_;
  Scope scope_;
  const Id* seed_ = nullptr;
  KeyNumbering groups_;
  size_t capacity_;
  Sorter overflow_;
  const Id* waiting_ = nullptr;  // The next row of the overflow.
  bool accumulated_ = false;
  size_t next_ = 0;
};

}  // namespace

OperatorPtr MakeGroup(const Plan::Group& plan,
                      std::vector<std::unique_ptr<Aggregator>> aggregators,
                      OperatorPtr input, const Scope& scope) {
  return std::make_unique<Group>(plan, std::move(aggregators), std::move(input),
                                 scope);
}

}  // namespace trivium
