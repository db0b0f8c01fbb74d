#include <array>
#include <vector>

#include "expressions/vectors/kernels.h"

namespace trivium::expressions {

using Type = Cell::Type;

VectorPtr NotKernel(VectorPtr operand) {
  return MapCells(std::move(operand), [](const Cell& cell) {
    Cell truth = cell.EffectiveBoolean();
    truth.integer ^= 1;
    return truth;
  });
}

VectorPtr ConnectiveKernel(bool decisive, Vectors operands) {
  return MakeVector([decisive, operands = std::move(operands),
                     open = std::vector<uint32_t>()](const Columns& rows,
                                                     Selection selection,
                                                     Cell* out) mutable {
    open.assign(selection.begin(), selection.end());
    for (const uint32_t row : open) out[row] = Cell::Boolean(!decisive);
    for (size_t i = 0; i < operands.size() && !open.empty(); ++i) {
      const Cell* in = operands[i]->Evaluate(rows, open);
      std::erase_if(open, [&](uint32_t row) {
        const Cell truth = in[row].EffectiveBoolean();
        const bool is_boolean = truth.type == Type::kBoolean;
        if (is_boolean && (truth.integer != 0) != decisive) return false;
        // An error stays unless a later operand decides.
        out[row] = truth;
        return is_boolean || truth.is_opaque();
      });
    }
  });
}

VectorPtr IfKernel(Vectors operands) {
  return MakeVector(
      [operands = std::move(operands),
       branches = std::array<std::vector<uint32_t>, 2>()](
          const Columns& rows, Selection selection, Cell* out) mutable {
        const Cell* conditions = operands[0]->Evaluate(rows, selection);
        for (auto& branch : branches) branch.clear();
        for (const uint32_t row : selection) {
          out[row] = conditions[row].EffectiveBoolean();
          if (out[row].type == Type::kBoolean)
            branches[1 - out[row].integer].push_back(row);
        }
        for (size_t i = 0; i < branches.size(); ++i) {
          const Cell* in = operands[1 + i]->Evaluate(rows, branches[i]);
          for (const uint32_t row : branches[i]) out[row] = in[row];
        }
      });
}

VectorPtr CoalesceKernel(Vectors operands) {
  return MakeVector(
      [operands = std::move(operands), open = std::vector<uint32_t>()](
          const Columns& rows, Selection selection, Cell* out) mutable {
        open.assign(selection.begin(), selection.end());
        for (size_t i = 0; i < operands.size() && !open.empty(); ++i) {
          const Cell* in = operands[i]->Evaluate(rows, open);
          std::erase_if(open, [&](uint32_t row) {
            return (out[row] = in[row]).type != Type::kError;
          });
        }
      });
}

}  // namespace trivium::expressions
