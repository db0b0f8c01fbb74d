#include <algorithm>
#include <vector>

#include "executor/grouping/set_functions.h"
#include "expressions/evaluation/expression.h"
#include "wcoj/join_problem.h"

namespace trivium {
namespace {

using expressions::Cell;
using expressions::kPowersOfTen;
using xsd::Int128;
using xsd::Number;

bool IsWithin(Int128 number, int bits) {
  return number < Int128{1} << bits && number > -(Int128{1} << bits);
}

// SUM and AVG. The values of a group are in no order, so it adds up the exact
// ones, the doubles and all others apart.
class Sum final : public Aggregator {
 public:
  Sum(const algebra::Expression& argument, bool average,
      ExpressionEnvironment& environment)
      : argument_(argument, environment),
        average_(average),
        terms_(*environment.terms) {}

  void Clear() override {
    states_.clear();
    others_.clear();
  }

  void Add(const GroupedRows& input) override {
    State* states = StatesOf(states_, input.group_count);
    const Cell* cells = argument_.CellsOf(input.rows, /*with_text=*/false);
    for (size_t row = 0; row < input.rows.size(); ++row) {
      State& state = states[input.groups[row]];
      const Cell& cell = cells[row];
      const uint64_t times = input.times[row];
      if (average_) state.count = AddCounts(state.count, times);
      if (cell.is_exact()) {
        state.has_decimal |= cell.type == Cell::Type::kDecimal;
        if (!AddExact(state, Int128{cell.integer} * times, cell.scale))
          AddValue(state, input, cell, row);
      } else if (cell.type == Cell::Type::kDouble) {
        state.has_double = true;
        state.real += cell.real * static_cast<double>(times);
      } else if (!cell.is_opaque()) {
        state.failed = true;
      } else if (!state.failed) {
        AddValue(state, input, cell, row);
      }
    }
  }

  void Merge(Aggregator& other, std::span<const size_t> groups,
             size_t group_count) override {
    const auto& more = static_cast<Sum&>(other);
    State* states = StatesOf(states_, group_count);
    for (size_t i = 0; i < more.states_.size(); ++i) {
      const State& from = more.states_[i];
      State& state = states[groups[i]];
      state.count = AddCounts(state.count, from.count);
      state.real += from.real;
      state.has_decimal |= from.has_decimal;
      state.has_double |= from.has_double;
      state.failed |= from.failed;
      if (!AddExact(state, from.exact, from.scale))
        AddOther(state, ExactOf(from));
      if (from.other != 0) AddOther(state, more.others_[from.other - 1]);
    }
  }

  void Results(size_t first, bool loosely, std::span<Id> out) override {
    const State* states = StatesOf(states_, first + out.size()) + first;
    for (size_t i = 0; i < out.size(); ++i)
      out[i] = states[i].failed ? kNoId : ResultOf(states[i], loosely);
  }

 private:
  struct State {
    Int128 exact = 0;  // Over 10 to the `scale`.
    double real = 0;
    uint64_t count = 0;
    size_t other = 0;  // Unless it is 0, one more than an index of `others_`.
    uint8_t scale = 0;
    bool has_decimal = false;
    bool has_double = false;
    bool failed = false;
  };

  // Returns false, with the sum as it was, if that would not be a small
  // Decimal.
  static bool AddExact(State& state, Int128 coefficient, int scale) {
    constexpr int kMostBits = 120;
    constexpr int kMostBitsToScale = 60;
    if (scale > state.scale) {
      if (!IsWithin(state.exact, kMostBitsToScale)) return false;
      state.exact *= kPowersOfTen[scale - std::exchange(state.scale, scale)];
    } else if (scale < state.scale) {
      if (!IsWithin(coefficient, kMostBitsToScale)) return false;
      coefficient *= kPowersOfTen[state.scale - scale];
    }
    if (!IsWithin(coefficient, kMostBits) || !IsWithin(state.exact, kMostBits))
      return false;
    state.exact += coefficient;
    return true;
  }

  static Number ExactOf(const State& state) {
    return {state.has_decimal ? TermTag::kDecimal : TermTag::kInteger,
            *xsd::Decimal::FromSmall(state.exact, state.scale)};
  }

  void AddValue(State& state, const GroupedRows& input, const Cell& cell,
                size_t row) {
    const expressions::Value& value = argument_.ValueOf(cell, input.rows, row);
    state.failed |= !value.is_number();
    if (state.failed) return;
    const uint64_t times = input.times[row];
    AddOther(state, times == 1 ? value.number()
                               : value.number() * Number::Integer(times));
  }

  void AddOther(State& state, const Number& number) {
    if (state.other == 0) {
      others_.emplace_back();
      state.other = others_.size();
    }
    others_[state.other - 1] = others_[state.other - 1] + number;
  }

  Id ResultOf(const State& state, bool loosely) {
    constexpr int kBitsOfIntegerId = 61;
    if (loosely && !average_ && !state.has_decimal && !state.has_double &&
        state.other == 0 && IsWithin(state.exact, kBitsOfIntegerId))
      return IntegerId::Of(static_cast<int64_t>(state.exact));
    Number sum = ExactOf(state);
    if (state.has_double) sum = sum + Number(TermTag::kDouble, state.real);
    if (state.other != 0) sum = sum + others_[state.other - 1];
    result_.SetNumber(state.count > 0 ? sum / Number::Integer(state.count)
                                      : sum);
    return loosely ? terms_.InternLoosely(result_.term())
                   : result_.Intern(terms_);
  }

  CompiledExpression argument_;
  bool average_;
  TermSource& terms_;
  std::vector<State> states_;
  std::vector<Number> others_;
  expressions::Value result_;
};

}  // namespace

std::unique_ptr<Aggregator> MakeSum(const algebra::Expression& argument,
                                    bool average,
                                    ExpressionEnvironment& environment) {
  return std::make_unique<Sum>(argument, average, environment);
}

}  // namespace trivium
