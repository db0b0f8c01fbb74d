#include <string>
#include <vector>

#include "executor/grouping/set_functions.h"
#include "expressions/evaluation/expression.h"
#include "grammar/shape.h"
#include "wcoj/join_problem.h"

namespace trivium {
namespace {

// It decodes no variable, and interns no value.
class Count final : public Aggregator {
 public:
  Count(const std::optional<algebra::Expression>& argument,
        ExpressionEnvironment& environment)
      : terms_(*environment.terms) {
    if (argument && IsVariable(*argument)) {
      variable_ = argument->variable;
    } else if (argument) {
      argument_.emplace(*argument, environment);
    }
  }

  void Clear() override { counts_.clear(); }

  void Add(const GroupedRows& input) override {
    if (variable_)
      return AddIf(input, [ids = input.rows[*variable_]](size_t row) {
        return ids[row] != kNoId;
      });
    if (!argument_) return AddIf(input, [](size_t /*row*/) { return true; });
    const expressions::Cell* cells =
        argument_->CellsOf(input.rows, /*with_text=*/false);
    AddIf(input, [&](size_t row) {
      return cells[row].is_opaque()
                 ? !argument_->ValueOf(cells[row], input.rows, row).is_error()
                 : cells[row].type != expressions::Cell::Type::kError;
    });
  }

  void Merge(Aggregator& other, std::span<const size_t> groups,
             size_t group_count) override {
    const std::vector<uint64_t>& more = static_cast<Count&>(other).counts_;
    uint64_t* counts = StatesOf(counts_, group_count);
    for (size_t i = 0; i < more.size(); ++i)
      counts[groups[i]] = AddCounts(counts[groups[i]], more[i]);
  }

  void Results(size_t first, bool loosely, std::span<Id> out) override {
    const uint64_t* counts = StatesOf(counts_, first + out.size()) + first;
    for (size_t i = 0; i < out.size(); ++i)
      out[i] = terms_.InternCount(counts[i], loosely);
  }

 private:
  template <typename HasValue>
  void AddIf(const GroupedRows& input, HasValue has_value) {
    uint64_t* counts = StatesOf(counts_, input.group_count);
    const size_t size = input.rows.size();
    if (input.group_count == 1) {
      uint64_t count = counts[0];
      for (size_t row = 0; row < size; ++row)
        count = AddCounts(count, has_value(row) ? input.times[row] : 0);
      counts[0] = count;
      return;
    }
    for (size_t row = 0; row < size; ++row) {
      uint64_t& count = counts[input.groups[row]];
      count = AddCounts(count, has_value(row) ? input.times[row] : 0);
    }
  }

  TermSource& terms_;
  std::optional<algebra::Variable> variable_;
  std::optional<CompiledExpression> argument_;
  std::vector<uint64_t> counts_;
};

}  // namespace

std::unique_ptr<Aggregator> MakeCount(
    const std::optional<algebra::Expression>& argument,
    ExpressionEnvironment& environment) {
  return std::make_unique<Count>(argument, environment);
}

}  // namespace trivium
