#ifndef TRIVIUM_EXPRESSIONS_VECTORS_VECTOR_NODE_H_
#define TRIVIUM_EXPRESSIONS_VECTORS_VECTOR_NODE_H_

#include <memory>
#include <utility>
#include <vector>

#include "expressions/vectors/cell.h"
#include "wcoj/columns.h"

namespace trivium::expressions {

// A subexpression that is evaluated for many rows at once. Where it gives an
// opaque cell without an id, only a Node can tell the value.
class VectorNode {
 public:
  virtual ~VectorNode() = default;

  // A cell for each selected row, at the row's index. They last until the next
  // call.
  const Cell* Evaluate(const Columns& rows, Selection selection) {
    if (cells_.size() < rows.size()) cells_.resize(rows.size());
    Fill(rows, selection, cells_.data());
    return cells_.data();
  }

 protected:
  // The cells are as the last call has left them, and new ones are errors.
  virtual void Fill(const Columns& rows, Selection selection, Cell* out) = 0;

 private:
  std::vector<Cell> cells_;
};

using VectorPtr = std::unique_ptr<VectorNode>;
using Vectors = std::vector<VectorPtr>;

// A node from a function with the arguments of Fill.
template <typename Function>
VectorPtr MakeVector(Function function) {
  class Made final : public VectorNode {
   public:
    explicit Made(Function fill) : fill_(std::move(fill)) {}

   private:
    void Fill(const Columns& rows, Selection selection, Cell* out) override {
      fill_(rows, selection, out);
    }

    Function fill_;
  };
  return std::make_unique<Made>(std::move(function));
}

// Applies a function Cell(const Cell&) to each cell of its operand.
template <typename Function>
VectorPtr MapCells(VectorPtr operand, const Function& function) {
  return MakeVector([operand = std::move(operand), function](
                        const Columns& rows, Selection selection, Cell* out) {
    const Cell* in = operand->Evaluate(rows, selection);
    for (const uint32_t row : selection) out[row] = function(in[row]);
  });
}

// The same for two operands.
template <typename Function>
VectorPtr MapCells(Vectors operands, const Function& function) {
  return MakeVector([operands = std::move(operands), function](
                        const Columns& rows, Selection selection, Cell* out) {
    const Cell* left = operands[0]->Evaluate(rows, selection);
    const Cell* right = operands[1]->Evaluate(rows, selection);
    for (const uint32_t row : selection)
      out[row] = function(left[row], right[row]);
  });
}

}  // namespace trivium::expressions

#endif  // TRIVIUM_EXPRESSIONS_VECTORS_VECTOR_NODE_H_
