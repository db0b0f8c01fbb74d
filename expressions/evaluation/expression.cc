#include "expressions/evaluation/expression.h"

#include <algorithm>

#include "expressions/comparison.h"
#include "expressions/evaluation/range_analysis.h"
#include "expressions/evaluation/simplify.h"
#include "expressions/vectors/vectorizer.h"
#include "grammar/shape.h"

namespace trivium {
using expressions::Cell;

CompiledExpression::CompiledExpression(const algebra::Expression& expression,
                                       ExpressionEnvironment& environment)
    : expression_(expressions::Simplified(expression)),
      is_volatile_(IsVolatile(expression_)),
      variable_(SoleVariable(expression_)),
      compiler_(environment),
      root_(compiler_.Compile(expression_)),
      source_(*environment.terms) {}

const TestedRanges& CompiledExpression::ranges() {
  if (!ranges_)
    ranges_ = expressions::RangesOf(expression_, *variable_, compiler_);
  return *ranges_;
}

const Cell* CompiledExpression::CellsOf(const Columns& rows,
                                        Selection selection, bool with_text) {
  // To make the vector nodes takes as long as so many rows do singly.
  constexpr uint64_t kFewRows = 4;
  rows_ += selection.size();
  if (is_volatile_ || rows_ < kFewRows) {
    opaque_.resize(std::max(opaque_.size(), rows.size()), Cell::Opaque());
    return opaque_.data();
  }
  if (!vector_) vector_ = Vectorize(expression_, with_text, compiler_, source_);
  return vector_->Evaluate(rows, selection);
}

const expressions::Value& CompiledExpression::ValueOf(const Cell& cell,
                                                      const Columns& rows,
                                                      size_t index) {
  if (cell.is_opaque() && cell.id == kNoId)
    return ValueOf(rows.Row(index, row_));
  source_.SetValue(cell, /*by_value=*/false, value_);
  return value_;
}

void CompiledExpression::AppendSortKey(const Cell& cell, const Columns& rows,
                                       size_t index, std::string& key) {
  if (!source_.AppendSortKey(cell, key))
    expressions::AppendSortKey(ValueOf(cell, rows, index), key);
}

size_t CompiledExpression::SelectByValue(const Columns& rows,
                                         Selection selection, uint32_t* kept) {
  // For an Interrupt, a cell of a usual test.
  constexpr uint64_t kWorkOfCell = 4;
  compiler_.interrupt().Charge(kWorkOfCell * selection.size());
  const Cell* cells = CellsOf(rows, selection, /*with_text=*/true);
  size_t count = 0;
  for (const uint32_t row : selection) {
    const Cell truth = cells[row].EffectiveBoolean();
    kept[count] = row;
    count += truth.is_opaque() ? Test(rows.Row(row, row_)) : truth.integer;
  }
  return count;
}

size_t CompiledExpression::Select(const Columns& rows, uint32_t* kept) {
  // To prepare for ids takes as long as so many rows do.
  constexpr uint64_t kFewRows = 256;
  if (!ranges_ && rows_ + rows.size() < kFewRows)
    return SelectByValue(rows, AllOf(rows.size()), kept);
  if (!sieve_)
    sieve_.emplace(expression_, variable_ ? &ranges() : nullptr,
                   source_.columns());

  compiler_.interrupt().Charge(rows.size());
  const size_t sure = sieve_->Sift(
      rows, [this](const Id* row) { return Test(row); }, kept, doubtful_);
  if (doubtful_.empty()) return sure;
  if (sure == 0) return SelectByValue(rows, doubtful_, kept);
  doubtful_.resize(SelectByValue(rows, doubtful_, doubtful_.data()));
  sure_.assign(kept, kept + sure);
  return std::ranges::merge(sure_, doubtful_, kept).out - kept;
}

void CompiledExpression::Intern(const Columns& rows, bool loosely, Id* out) {
  TermSource& terms = compiler_.terms();
  if (IsVariable(expression_)) {
    const Columns::Column ids = rows[*variable_];
    for (size_t row = 0; row < rows.size(); ++row)
      out[row] = loosely ? ids[row] : terms.Tighten(ids[row]);
    return;
  }
  const auto compute = [&](Selection selection) {
    const Cell* cells = CellsOf(rows, selection, /*with_text=*/false);
    for (const uint32_t row : selection) {
      if (!cells[row].is_opaque() || cells[row].id != kNoId) {
        out[row] = source_.Intern(cells[row], loosely);
        continue;
      }
      const expressions::Value& value = ValueOf(rows.Row(row, row_));
      const bool is_computed = !value.is_error() && value.id() == kNoId;
      out[row] = loosely && is_computed ? terms.InternLoosely(value.term())
                                        : value.Intern(terms);
    }
  };
  if (!variable_) return compute(AllOf(rows.size()));
  const Columns::Column ids = rows[*variable_];
  ids_.Fill(
      AllOf(rows.size()), [ids](uint32_t row) { return ids[row]; }, compute,
      [](Id id) { return !IsLoose(id); }, out);
}

}  // namespace trivium
