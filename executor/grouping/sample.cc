#include <vector>

#include "executor/grouping/set_functions.h"
#include "expressions/evaluation/expression.h"
#include "grammar/shape.h"

namespace trivium {
namespace {

class Sample final : public Aggregator {
 public:
  Sample(const algebra::Expression& argument,
         ExpressionEnvironment& environment)
      : argument_(argument, environment),
        is_variable_(IsVariable(argument)),
        terms_(*environment.terms) {}

  void Clear() override { ids_.clear(); }

  void Add(const GroupedRows& input) override {
    Id* ids = StatesOf(ids_, input.group_count, kNoId);
    for (size_t row = 0; row < input.rows.size(); ++row) {
      Id& id = ids[input.groups[row]];
      if (id != kNoId) continue;
      id = is_variable_
               ? input.rows[*argument_.sole_variable()][row]
               : argument_.ValueOf(input.rows.Row(row, row_)).Intern(terms_);
    }
  }

  void Merge(Aggregator& other, std::span<const size_t> groups,
             size_t group_count) override {
    const std::vector<Id>& more = static_cast<Sample&>(other).ids_;
    Id* ids = StatesOf(ids_, group_count, kNoId);
    for (size_t i = 0; i < more.size(); ++i) {
      if (ids[groups[i]] == kNoId) ids[groups[i]] = more[i];
    }
  }

  void Results(size_t first, bool loosely, std::span<Id> out) override {
    const Id* ids = StatesOf(ids_, first + out.size(), kNoId) + first;
    for (size_t i = 0; i < out.size(); ++i)
      out[i] = loosely ? ids[i] : terms_.Tighten(ids[i]);
  }

 private:
  CompiledExpression argument_;
  bool is_variable_;
  TermSource& terms_;
  std::vector<Id> ids_;
  std::vector<Id> row_;
};

}  // namespace

std::unique_ptr<Aggregator> MakeSample(const algebra::Expression& argument,
                                       ExpressionEnvironment& environment) {
  return std::make_unique<Sample>(argument, environment);
}

}  // namespace trivium
