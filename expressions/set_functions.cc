#include "expressions/set_functions.h"

#include "expressions/comparison.h"
#include "runtime/error.h"

namespace trivium::expressions {

using xsd::Number;

void AddToCount(uint64_t& count, uint64_t times) {
  if (__builtin_add_overflow(count, times, &count)) {
    throw Error(Error::Cause::kLimit, "a count does not fit in 64 bits");
  }
}

void Sum::Add(State& state, const Value& value, uint64_t times,
              TermSource&) const {
  state.failed |= !value.is_number();
  if (state.failed) return;
  state.sum = times == 1 ? state.sum + value.number()
                         : state.sum + value.number() * Number::Integer(times);
  if (average_) AddToCount(state.count, times);
}

Id Sum::Result(const State& state, TermSource& terms) const {
  if (state.failed) return kNoId;
  Value result;
  result.SetNumber(state.count > 0 ? state.sum / Number::Integer(state.count)
                                   : state.sum);
  return result.Intern(terms);
}

void Extreme::Add(State& state, const Value& value, uint64_t, TermSource&) {
  if (value.is_error()) return;
  sort_key_.clear();
  AppendSortKey(value, sort_key_);
  if (state.term.empty() ||
      (greatest_ ? sort_key_ > state.sort_key : sort_key_ < state.sort_key)) {
    state.sort_key = sort_key_;
    state.term = Term(value.term());
  }
}

Id Extreme::Result(const State& state, TermSource& terms) const {
  return state.term.empty() ? kNoId : terms.Intern(state.term.view());
}

void GroupConcat::Add(State& state, const Value& value, uint64_t times,
                      TermSource&) const {
  state.failed |= value.is_error() || value.type() == Value::Type::kBlank;
  if (state.failed) return;
  const size_t size = value.text().size() + separator_.size();
  if (size == 0) return;
  CheckStringSize(state.text.size() + xsd::Int128{size} * times);
  for (; times > 0; --times) {
    state.text.append(value.text()).append(separator_);
  }
}

Id GroupConcat::Result(const State& state, TermSource& terms) const {
  if (state.failed) return kNoId;
  std::string_view text = state.text;
  if (!text.empty()) text.remove_suffix(separator_.size());
  return terms.Intern(Term::String(text).view());
}

}  // namespace trivium::expressions
