#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "executor/grouping/set_functions.h"
#include "expressions/evaluation/expression.h"

namespace trivium {
namespace {

using expressions::Cell;

class GroupConcat final : public Aggregator {
 public:
  GroupConcat(const algebra::Expression& argument, std::string separator,
              ExpressionEnvironment& environment)
      : argument_(argument, environment),
        separator_(std::move(separator)),
        terms_(*environment.terms) {}

  // The states of a batch keep their memory, if that is little.
  void Clear() override {
    constexpr size_t kLittle = 256;
    states_.resize(std::min(states_.size(), kVectorSize));
    for (State& state : states_) {
      if (state.key.capacity() > kLittle) std::string().swap(state.key);
      state.key.clear();
      state.failed = false;
    }
  }

  void Add(const GroupedRows& input) override {
    State* states = StatesOf(states_, input.group_count);
    const Cell* cells = argument_.CellsOf(input.rows, /*with_text=*/true);
    for (size_t row = 0; row < input.rows.size(); ++row) {
      State& state = states[input.groups[row]];
      if (cells[row].type == Cell::Type::kString) {
        Append(state, cells[row].view(), input.times[row]);
        continue;
      }
      const expressions::Value& value =
          argument_.ValueOf(cells[row], input.rows, row);
      state.failed |= !value.has_text();
      if (!state.failed) Append(state, value.text(), input.times[row]);
    }
  }

  void Results(size_t first, bool loosely, std::span<Id> out) override {
    State* states = StatesOf(states_, first + out.size()) + first;
    for (size_t i = 0; i < out.size(); ++i) {
      std::string& key = states[i].key;
      if (key.empty()) key = kTag;
      out[i] = states[i].failed ? kNoId
               : loosely        ? terms_.InternLoosely(TermView(key))
                                : terms_.Intern(TermView(key));
    }
  }

 private:
  static constexpr char kTag = static_cast<char>(TermTag::kString);

  struct State {
    std::string key;  // Of the result; empty before the first value.
    bool failed = false;
  };

  void Append(State& state, std::string_view text, uint64_t times) const {
    const size_t size = text.size() + separator_.size();
    if (size == 0 || state.failed) return;
    expressions::CheckStringSize(state.key.size() + xsd::Int128{size} * times);
    for (; times > 0; --times)
      (state.key.empty() ? state.key += kTag : state.key += separator_) += text;
  }

  CompiledExpression argument_;
  std::string separator_;
  TermSource& terms_;
  std::vector<State> states_;
};

}  // namespace

std::unique_ptr<Aggregator> MakeGroupConcat(
    const algebra::Expression& argument, std::string separator,
    ExpressionEnvironment& environment) {
  return std::make_unique<GroupConcat>(argument, std::move(separator),
                                       environment);
}

}  // namespace trivium
