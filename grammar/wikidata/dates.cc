#include "grammar/wikidata/dates.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>
#include <span>
#include <string>
#include <utility>

#include "fmt/format.h"
#include "grammar/dialect_functions.h"
#include "rdf/xsd/datatypes.h"
#include "rdf/xsd/date_time.h"

namespace trivium::wikidata {
namespace {

using algebra::Expression;
using enum algebra::Function;

bool IsCastTo(const Expression& call, std::string_view type) {
  return call.kind == Expression::Kind::kIriCall && call.operands.size() == 1 &&
         xsd::LocalName(call.term.view().value()) == type;
}

// Whether the value may have one of the types, which the tags tell.
bool MayBe(const Expression& value, std::span<const TermTag> tags,
           absl::FunctionRef<bool(algebra::Variable)> of_variable) {
  const auto has = [&](TermTag tag) {
    return std::ranges::count(tags, tag) > 0;
  };
  const auto of_operand = [&](const Expression& each) {
    return MayBe(each, tags, of_variable);
  };
  if (IsVariable(value)) return of_variable(value.variable);
  if (IsConstant(value)) return has(value.term.view().tag());
  if (IsCastTo(value, "date")) return has(TermTag::kDate);
  if (IsDialectCall(value, DialectFunction::kToDateTime) ||
      IsCallOf(value, kNow))
    return has(TermTag::kDateTime);
  if (IsCallOf(value, kStrDt, kObject)) return true;
  return (IsCallOf(value, kIf, kCoalesce, kAdd, kSubtract, kAdjust) ||
          IsDialectCall(value, DialectFunction::kMinus)) &&
         std::ranges::any_of(value.operands, of_operand);
}

bool MayBeTime(const Expression& value) {
  return MayBe(value, std::array{TermTag::kDate, TermTag::kDateTime},
               [](algebra::Variable) { return true; });
}

}  // namespace

void CompleteDateTime(Term& term) {
  if (term.empty() || term.view().tag() != TermTag::kDateTime) return;
  std::string_view rest = term.view().value();
  const bool is_negative = rest.starts_with('-');
  if (is_negative || rest.starts_with('+')) rest.remove_prefix(1);
  std::array<uint64_t, 6> parts = {};
  constexpr std::string_view kBefore = " --T::";
  for (size_t i = 0; i < parts.size(); ++i) {
    if (i > 0 && !rest.starts_with(kBefore[i])) break;
    const auto [end, error] =
        std::from_chars(rest.begin() + (i > 0 ? 1 : 0), rest.end(), parts[i]);
    if (error != std::errc()) return;
    rest.remove_prefix(end - rest.begin());
  }
  const auto [year, month, day, hour, minute, second] = parts;
  const std::string whole = fmt::format(
      "{}{:04}-{:02}-{:02}T{:02}:{:02}:{:02}{}{}", is_negative ? "-" : "", year,
      std::max<uint64_t>(month, 1), std::max<uint64_t>(day, 1), hour, minute,
      second, rest, rest.find_first_of("Z+-") == rest.npos ? "Z" : "");
  if (xsd::DateTime::Parse(whole))
    term = Term::Tagged(TermTag::kDateTime, whole);
}

void RewriteForDates(Expression& call,
                     absl::FunctionRef<bool(algebra::Variable)> may_be_date) {
  std::vector<Expression>& operands = call.operands;
  if (IsCastTo(call, "dateTime")) {
    call = CallOf(DialectFunction::kToDateTime, std::move(operands));
  } else if (IsCallOf(call, kSubtract)) {
    if (std::ranges::all_of(operands, MayBeTime))
      call = CallOf(DialectFunction::kMinus, std::move(operands));
  } else if (IsCallOf(call, kEqual, kNotEqual, kLess, kLessOrEqual, kGreater,
                      kGreaterOrEqual, kIn, kNotIn) &&
             MayBeTime(operands[0]) &&
             std::ranges::any_of(std::span(operands).subspan(1), MayBeTime)) {
    for (Expression& operand : operands) {
      if (MayBe(operand, std::array{TermTag::kDate}, may_be_date))
        operand = CallOf(DialectFunction::kInstant, {std::move(operand)});
    }
  }
}

}  // namespace trivium::wikidata
