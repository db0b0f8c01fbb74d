#include "executor/operators/order_by.h"

#include <string>
#include <utility>

#include "executor/spill/sorter.h"

namespace trivium {
namespace {

// How many rows beyond twice the limit are gathered before the worst are
// dropped.
constexpr size_t kSlack = 1024;

class OrderBy final : public Operator {
 public:
  OrderBy(const Plan::OrderBy& plan,
          std::vector<std::unique_ptr<CompiledExpression>> expressions,
          OperatorPtr input, const Scope& scope)
      : plan_(plan),
        expressions_(std::move(expressions)),
        input_(std::move(input), scope.width),
        sorter_(scope.width, *scope.workspace) {}

  void Open(const Id* seed) override {
    input_.OpenForAll(seed);
    read_ = false;
  }

  bool Next(Rows& out, size_t limit) override {
    if (!std::exchange(read_, true)) ReadInput();
    for (; limit > 0; --limit) {
      const Id* row = sorter_.Next();
      if (row == nullptr) return false;
      out.Append(row);
    }
    return true;
  }

 private:
  // Ties keep their order of arrival, so that pages by OFFSET fit together.
  void ReadInput() {
    sorter_.Clear();
    std::string worst;  // Once known, no row with this key or later is wanted.
    while (const Id* row = input_.Next()) {
      MakeKey(row);
      if (!worst.empty() && key_ >= worst) continue;
      sorter_.Add(key_, row);
      if (plan_.limit && sorter_.held() > kSlack &&
          (sorter_.held() - kSlack) / 2 > *plan_.limit) {
        worst = sorter_.KeepFirst(*plan_.limit);
      }
    }
  }

  void MakeKey(const Id* row) {
    key_.clear();
    for (size_t i = 0; i < expressions_.size(); ++i) {
      const size_t part = key_.size();
      expressions_[i]->AppendSortKey(row, key_);
      if (!plan_.conditions[i].descending) continue;
      for (size_t at = part; at < key_.size(); ++at) {
        key_[at] = static_cast<char>(~key_[at]);
      }
    }
  }

  const Plan::OrderBy& plan_;
  std::vector<std::unique_ptr<CompiledExpression>> expressions_;
  RowReader input_;
  Sorter sorter_;
  std::string key_;
  bool read_ = false;
};

}  // namespace

OperatorPtr MakeOrderBy(const Plan::OrderBy& plan,
                        std::vector<std::unique_ptr<CompiledExpression>> keys,
                        OperatorPtr input, const Scope& scope) {
  return std::make_unique<OrderBy>(plan, std::move(keys), std::move(input),
                                   scope);
}

}  // namespace trivium
