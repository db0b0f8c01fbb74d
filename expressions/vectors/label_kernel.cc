#include "expressions/vectors/label_kernel.h"

#include <memory>
#include <vector>

#include "expressions/functions/labels.h"
#include "grammar/dialect_functions.h"
#include "storage/packed/lists.h"

namespace trivium::expressions {
namespace {

class LabelLookup final : public VectorNode {
 public:
  LabelLookup(const algebra::Expression& call,
              const ExpressionEnvironment& environment, CellSource& source)
      : variable_(call.operands[0].variable),
        terms_(*environment.terms),
        labels_(environment, call.operands[1].term.view(),
                call.operands[2].term.view().value()),
        source_(source) {}

 private:
  void Fill(const Columns& rows, Selection selection, Cell* out) override {
    text_.copied.Clear();
    const Columns::Column ids = rows[variable_];
    subjects_.clear();
    for (const uint32_t row : selection) {
      if (ids[row] != kNoId) subjects_.push_back(terms_.Tighten(ids[row]));
    }
    labels_.relation().Find(subjects_, lists_);
    size_t next = 0;
    for (const uint32_t row : selection)
      out[row] = ids[row] == kNoId ? Cell::Error() : LabelAt(next++);
  }

  Cell LabelAt(size_t index) {
    const std::vector<Id>& best = labels_.Best(lists_[index]);
    if (best.size() == 1) return {.type = Cell::Type::kOpaque, .id = best[0]};
    value_.SetError();
    labels_.SetValue(subjects_[index], best, value_);
    return source_.CellOf(value_, text_);
  }

  algebra::Variable variable_;
  TermSource& terms_;
  Labels labels_;
  CellSource& source_;
  std::vector<Id> subjects_;
  Lists lists_;
  Value value_;
  CellText text_;
};

}  // namespace

VectorPtr LabelKernel(const algebra::Expression& call,
                      const ExpressionEnvironment& environment,
                      CellSource& source) {
  if (!IsDialectCall(call, DialectFunction::kLabel) ||
      !IsVariable(call.operands[0]) || !IsConstant(call.operands[1]) ||
      !IsSimpleLiteral(call.operands[2]))
    return nullptr;
  return std::make_unique<LabelLookup>(call, environment, source);
}

}  // namespace trivium::expressions
