#include "executor/operators/included.h"

#include <algorithm>
#include <utility>

namespace trivium {
namespace {

class Included final : public Operator {
 public:
  Included(const Plan::Included& plan, std::shared_ptr<SharedRows> rows,
           const Scope& scope)
      : plan_(plan), rows_(std::move(rows)), scope_(scope) {}

  void Open(const Id* seed) override {
    seed_ = seed;
    next_ = 0;
  }

  bool Next(Rows& out, size_t limit) override {
    const size_t begin = out.size();
    for (; limit > 0; --limit) {
      const Id* ids = rows_->At(next_++);
      if (ids == nullptr) break;
      Id* row = out.Append(scope_.substituted);
      for (size_t i = 0; i < plan_.variables.size(); ++i) {
        if (ids[i] != kNoId) row[plan_.variables[i]] = ids[i];
      }
    }
    scope_.interrupt->Charge(kWorkOfRow * (1 + out.size() - begin));
    out.RetainCompatible(begin, seed_);
    return limit == 0;
  }

 private:
  const Plan::Included& plan_;
  std::shared_ptr<SharedRows> rows_;
  Scope scope_;
  const Id* seed_ = nullptr;
  size_t next_ = 0;
};

}  // namespace

SharedRows::SharedRows(OperatorPtr input, std::vector<Variable> columns,
                       const Scope& scope)
    : input_(std::move(input), scope.width),
      columns_(std::move(columns)),
      substituted_(scope.substituted),
      memory_(scope.workspace->spill_bytes, scope.workspace->directory),
      rows_(std::max<size_t>(columns_.size(), 1), &memory_) {}

const Id* SharedRows::At(size_t row) {
  if (!std::exchange(is_open_, true)) {
    input_.Open(substituted_);
    input_.Expect(Operator::kBatchSize);
  }
  while (row >= rows_.size()) {
    const Id* whole = input_.Next();
    if (whole == nullptr) return nullptr;
    Id* ids = rows_.Extend(1);
    for (const Variable column : columns_) *ids++ = whole[column];
  }
  return rows_[row];
}

OperatorPtr MakeIncluded(const Plan::Included& plan,
                         std::shared_ptr<SharedRows> rows, const Scope& scope) {
  return std::make_unique<Included>(plan, std::move(rows), scope);
}

}  // namespace trivium
