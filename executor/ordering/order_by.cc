#include "executor/ordering/order_by.h"

#include <algorithm>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "executor/ordering/sort_keys.h"
#include "executor/ordering/window_rounds.h"
#include "executor/plan_copy.h"
#include "executor/spill/sorter.h"
#include "grammar/shape.h"

namespace trivium {
namespace {

// How many rows beyond twice the limit are gathered before the worst are
// dropped.
constexpr size_t kSlack = 64;
// To make a row's key and store both.
constexpr uint64_t kWorkOfKey = 12;

// Gathers rows with their keys.
class Collector final : public Sink {
 public:
  // Once it holds `most_bytes`, it leaves all further rows to the caller.
  Collector(const Plan::OrderBy& plan, ExpressionEnvironment& environment,
            const Scope& scope, uint64_t most_bytes = kNever)
      : plan_(plan),
        scope_(scope),
        most_bytes_(most_bytes),
        ordered_size_(environment.terms->dictionary().columns().ordered_size()),
        keys_(plan, environment),
        workspace_(*scope.workspace),
        sorter_(scope.width, workspace_) {
    if (most_bytes != kNever) workspace_.spill_bytes = kNever;
  }

  Sorter& sorter() { return sorter_; }
  // Those whose id in the window's variable is ordered.
  uint64_t ordered_rows() const { return ordered_rows_; }

  void Clear() {
    sorter_.Clear();
    worst_row_.clear();
    ordered_rows_ = 0;
  }

  void Add(Rows& rows) override {
    if (sorter_.held_bytes() >= most_bytes_) return;
    for (size_t row = 0; row < rows.size() && plan_.window; ++row)
      ordered_rows_ +=
          rows[row][plan_.window->variable] < ordered_size_ ? 1 : 0;
    scope_.interrupt->Charge(rows.size());
    if (!worst_row_.empty()) {
      kept_.resize(rows.size());
      rows.Keep(0, {kept_.data(),
                    keys_.SelectBefore(rows.View(0), worst_key_,
                                       worst_row_.data(), kept_.data())});
    }
    scope_.interrupt->Charge(kWorkOfKey * rows.size());
    const Columns view = rows.View(0);
    keys_.Load(view);
    for (size_t row = 0; row < rows.size(); ++row) {
      const std::string_view key = keys_.KeyOf(view, row);
      if (!worst_row_.empty() && key >= worst_key_) continue;
      sorter_.Add(key, rows[row]);
      if (plan_.limit && sorter_.held() > kSlack &&
          (sorter_.held() - kSlack) / 2 > *plan_.limit)
        sorter_.KeepFirst(*plan_.limit, worst_key_, worst_row_);
    }
    rows.Truncate(0);
  }

  std::unique_ptr<Sink> Fork(PlanCopy& copy) override {
    const auto is_forkable = [](const algebra::OrderCondition& each) {
      return !IsVolatile(each.expression) && !HasExists(each.expression);
    };
    if (!plan_.tie_breakers ||
        !std::ranges::all_of(plan_.conditions, is_forkable))
      return nullptr;
    return std::make_unique<Collector>(
        plan_, copy.environment(), copy.scope(),
        workspace_.spill_bytes / workspace_.threads);
  }

  void Merge(Sink& fork) override {
    auto& other = static_cast<Collector&>(fork);
    sorter_.AddAll(other.sorter_);
    other.sorter_.Clear();
    ordered_rows_ += other.ordered_rows_;
  }

 private:
  const Plan::OrderBy& plan_;
  Scope scope_;
  uint64_t most_bytes_;
  Id ordered_size_;
  SortKeys keys_;
  Workspace workspace_;
  Sorter sorter_;
  // Once they are known, neither that row nor a later one is wanted.
  std::string worst_key_;
  std::vector<Id> worst_row_;
  uint64_t ordered_rows_ = 0;
  std::vector<uint32_t> kept_;
};

class OrderBy final : public Operator {
 public:
  OrderBy(const Plan::OrderBy& plan, ExpressionEnvironment& environment,
          Window* window, OperatorPtr input, const Scope& scope)
      : plan_(plan),
        columns_(environment.terms->dictionary().columns()),
        window_(window),
        input_(std::move(input)),
        scope_(scope),
        collector_(plan, environment, scope),
        buffer_(scope.width) {}

  void Open(const Id* seed) override {
    seed_ = seed;
    read_ = false;
  }

  bool Next(Rows& out, size_t limit) override {
    if (!std::exchange(read_, true)) ReadInput();
    for (; limit > 0; --limit) {
      const Id* row = collector_.sorter().Next();
      if (row == nullptr) return false;
      out.Append(row);
    }
    return true;
  }

 private:
  void ReadInput() {
    collector_.Clear();
    if (!plan_.window) return input_->Drain(seed_, buffer_, collector_);
    WindowRounds rounds(plan_.window->In(*scope_.active->graph), columns_,
                        plan_.conditions[0].descending, *plan_.limit, *window_);
    while (collector_.ordered_rows() < *plan_.limit && rounds.Next())
      input_->Drain(seed_, buffer_, collector_);
  }

  const Plan::OrderBy& plan_;
  const TermColumns& columns_;
  Window* window_;
  OperatorPtr input_;
  Scope scope_;
  Collector collector_;
  Rows buffer_;
  const Id* seed_ = nullptr;
  bool read_ = false;
};

}  // namespace

OperatorPtr MakeOrderBy(const Plan::OrderBy& plan,
                        ExpressionEnvironment& environment, Window* window,
                        OperatorPtr input, const Scope& scope) {
  return std::make_unique<OrderBy>(plan, environment, window, std::move(input),
                                   scope);
}

}  // namespace trivium
