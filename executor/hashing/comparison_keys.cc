#include "executor/hashing/comparison_keys.h"

#include <absl/hash/hash.h>
#include <algorithm>
#include <cmath>
#include <limits>

#include "grammar/shape.h"
#include "rdf/xsd/sort_key.h"

namespace trivium {
namespace {

using expressions::Cell;
using Kind = xsd::ValueKind;

// A key is a kind above these.
constexpr int kValueBits = 59;
static_assert(xsd::kValueKinds <= size_t{1} << (64 - kValueBits));
constexpr uint64_t kMostBits = (uint64_t{1} << kValueBits) - 1;
constexpr ComparisonKeys::Range kNothing = {1, 0};

uint64_t KeyOf(Kind kind, uint64_t bits) {
  return static_cast<uint64_t>(kind) << kValueBits | bits;
}
uint64_t BitsOf(double number) {
  return xsd::OrderedBits(number) >> (64 - kValueBits);
}

// Fewer bits sort faster. Collisions only cost a test.
uint64_t HashOf(std::string_view text) {
  return absl::Hash<std::string_view>()(text) >> 31;
}

}  // namespace

ComparisonKeys::ComparisonKeys(const Plan::Comparison& plan,
                               ExpressionEnvironment& environment)
    : plan_(plan),
      is_equality_(plan.IsEquality()),
      by_ids_(is_equality_ && IsVariable(plan.own) &&
              IsVariable(plan.bounds[0].terms[0].expression)),
      terms_(*environment.terms),
      order_(terms_),
      own_(plan.own, environment) {
  for (const Plan::Comparison::Bound& bound : plan.bounds) {
    Terms& terms = bounds_.emplace_back();
    for (const auto& term : bound.terms)
      terms.push_back(
          std::make_unique<CompiledExpression>(term.expression, environment));
  }
}

ComparisonKeys::Point ComparisonKeys::PointOf(Kind kind,
                                              std::string_view text) const {
  if (is_equality_) return {kind, HashOf(text)};
  uint64_t start = 0;
  text.copy(reinterpret_cast<char*>(&start), sizeof start);
  return {kind, __builtin_bswap64(start) >> (64 - kValueBits)};
}

ComparisonKeys::Point ComparisonKeys::PointOf(
    const expressions::Value& value) const {
  if (value.is_number()) {
    const double number = value.number().ToDouble();
    return {Kind::kNumber, BitsOf(number), number,
            value.number().type() == TermTag::kFloat};
  }
  if (value.is_triple()) {
    // All but a literal at its end, which may be written in several ways.
    const std::string_view key = value.term().key();
    TermView object = value.term();
    while (object.is_triple()) object = object.object();
    return {
        Kind::kTriple,
        HashOf(key.substr(
            0, key.size() - (object.is_literal() ? object.key().size() : 0)))};
  }
  if (value.is_time() || value.is_duration()) {
    const xsd::Int128 seconds =
        (value.is_time() ? value.time().Instant()
                         : value.duration().End().Instant()) +
        kMostBits / 2;
    return {value.type(), static_cast<uint64_t>(
                              std::clamp<xsd::Int128>(seconds, 0, kMostBits))};
  }
  if (value.type() == Kind::kBoolean)
    return {Kind::kBoolean, value.boolean() ? 1U : 0U};
  return value.is_error() ? Point() : PointOf(value.type(), value.text());
}

ComparisonKeys::Point ComparisonKeys::PointOf(CompiledExpression& expression,
                                              const Cell& cell,
                                              const Columns& rows,
                                              size_t index) {
  if (const auto number = cell.is_number() ? cell.ToDouble() : std::nullopt)
    return {Kind::kNumber, BitsOf(*number), *number};
  if (!by_ids_) {
    if (cell.type == Cell::Type::kString)
      return PointOf(Kind::kString, cell.view());
    return PointOf(expression.ValueOf(cell, rows, index));
  }
  // Ids stand for the terms that equal only themselves, and places for the
  // times that the store has. Neither needs decoding.
  const Id id = rows[*expression.sole_variable()][index];
  if (cell.is_text() && cell.form == 0) return {Kind::kIri, terms_.Tighten(id)};
  if (cell.type == Cell::Type::kTime)
    return {Kind::kDateTime, order_.PlaceOf(id)};
  const expressions::Value& value = expression.ValueOf(cell, rows, index);
  if (value.is_simple() || value.type() == Kind::kBlank ||
      value.type() == Kind::kIri)
    return {Kind::kIri, terms_.Tighten(id)};
  if (!value.is_time()) return PointOf(value);
  const uint64_t place = order_.PlaceOf(id);
  return place % 2 == 0 ? Point{Kind::kDateTime, place}
                        : Point{Kind::kDate, PointOf(value).bits};
}

void ComparisonKeys::KeysOf(const Columns& rows, uint64_t* keys) {
  const Cell* cells = own_.CellsOf(rows, /*with_text=*/!by_ids_);
  for (size_t row = 0; row < rows.size(); ++row) {
    const Point point = PointOf(own_, cells[row], rows, row);
    has_floats_ |= point.is_float;
    keys[row] = KeyOf(point.kind, point.bits);
  }
}

std::optional<ComparisonKeys::Range> ComparisonKeys::Around(
    const Plan::Comparison::Bound& bound, Terms& terms, const Columns& seed) {
  double sum = 0;
  double size = 0;
  bool has_floats = has_floats_;
  for (size_t i = 0; i < terms.size(); ++i) {
    const Point point = PointOf(
        *terms[i], *terms[i]->CellsOf(seed, /*with_text=*/!by_ids_), seed, 0);
    if (point.kind == Kind::kError) return kNothing;
    if (point.kind != Kind::kNumber) {
      if (bound.is_sum) return std::nullopt;
      return Range{KeyOf(point.kind, point.bits),
                   KeyOf(point.kind, point.bits)};
    }
    sum += bound.terms[i].negated ? -point.number : point.number;
    size += std::abs(point.number);
    has_floats |= point.is_float;
  }
  // A promotion rounds, and so does each step of a sum, in another order than
  // here.
  using Float = std::numeric_limits<float>;
  const double error = has_floats     ? Float::epsilon()
                       : bound.is_sum ? std::numeric_limits<double>::epsilon()
                                      : 0;
  if (error > 0 && !(size < Float::max() / 4)) return std::nullopt;
  const double margin = error == 0 ? 0
                                   : 4 * static_cast<double>(terms.size()) *
                                         (size * error + Float::denorm_min());
  return Range{KeyOf(Kind::kNumber, BitsOf(sum - margin)),
               KeyOf(Kind::kNumber, BitsOf(sum + margin))};
}

ComparisonKeys::Range ComparisonKeys::RangeOf(const Columns& seed) {
  Range range = {KeyOf(Kind::kBlank, 0), ~uint64_t{0}};
  for (size_t i = 0; i < bounds_.size(); ++i) {
    const Plan::Comparison::Bound& bound = plan_.bounds[i];
    const std::optional<Range> around = Around(bound, bounds_[i], seed);
    if (!around) continue;
    if (around->low > around->high) return kNothing;
    range.low = std::max(
        range.low, bound.is_lower ? around->low : around->low & ~kMostBits);
    range.high = std::min(
        range.high, bound.is_upper ? around->high : around->high | kMostBits);
  }
  return range;
}

}  // namespace trivium
