#include "engine/operators/group.h"

#include <utility>

#include "engine/operators/key_numbering.h"

namespace trivium {
namespace {

class Group final : public Operator {
 public:
  Group(const Plan::Group& plan,
        std::vector<std::unique_ptr<Aggregator>> aggregators, OperatorPtr input,
        const Scope& scope)
      : plan_(plan),
        aggregators_(std::move(aggregators)),
        input_(std::move(input), scope.width),
        scope_(scope),
        groups_(plan.keys) {}

  void Open(const Id* seed) override {
    seed_ = seed;
    accumulated_ = false;
    next_ = 0;
  }

  bool Next(Rows& out, size_t limit) override {
    if (!accumulated_) Accumulate();
    const size_t begin = out.size();
    for (; limit > 0 && next_ < groups_.size(); --limit, ++next_) {
      scope_.interrupt->Charge(8);
      Id* row = out.Append(scope_.substituted);
      groups_.Restore(next_, row);
      for (size_t i = 0; i < aggregators_.size(); ++i) {
        row[plan_.aggregates[i].result] = aggregators_[i]->Result(next_);
      }
    }
    out.RetainFrom(begin, [this](const Id* row) {
      return Compatible(row, seed_, scope_.width);
    });
    return next_ < groups_.size();
  }

 private:
  void Accumulate() {
    groups_.Clear();
    for (const auto& aggregator : aggregators_) aggregator->Clear();
    if (plan_.keys.empty()) groups_.Number(scope_.substituted);
    input_.Open(scope_.substituted);
    while (const Id* row = input_.Next()) {
      const size_t group = groups_.Number(row);
      const uint64_t times =
          plan_.weight && row[*plan_.weight] != kNoId ? row[*plan_.weight] : 1;
      for (const auto& aggregator : aggregators_)
        aggregator->Add(group, row, times);
    }
    accumulated_ = true;
  }

  const Plan::Group& plan_;
  std::vector<std::unique_ptr<Aggregator>> aggregators_;
  RowReader input_;
  Scope scope_;
  const Id* seed_ = nullptr;
  KeyNumbering groups_;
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
