
#include <memory>
#include "expressions/vectors/kernels.h"
#include "rdf/text_scan.h"

namespace trivium::expressions {
namespace {

using Type = Cell::Type;
using enum algebra::Function;

constexpr size_t kNowhere = std::string_view::npos;

template <typename Function>
VectorPtr OnStrings(VectorPtr operand, const Function& function) {
  return MapCells(std::move(operand), [function](const Cell& cell) {
    if (cell.type == Type::kString) return function(cell);
    return cell.is_opaque() ? Cell::Opaque() : Cell::Error();
  });
}

Cell StringCell(std::string_view text, uint16_t language) {
  return {.type = Type::kString,
          .form = language,
          .size = static_cast<uint32_t>(text.size()),
          .text = std::to_address(text.begin())};
}

}  // namespace

VectorPtr StrKernel(VectorPtr operand) {
  return MapCells(std::move(operand), [](const Cell& cell) {
    if (cell.type == Type::kString || cell.type == Type::kIri)
      return StringCell(cell.view(), 0);
    return cell.type == Type::kError || cell.type == Type::kBlank
               ? Cell::Error()
               : Cell::Opaque();
  });
}

VectorPtr StrLenKernel(VectorPtr operand) {
  return OnStrings(std::move(operand), [](const Cell& cell) {
    return Cell::Integer(static_cast<int64_t>(CountCodePoints(cell.view())));
  });
}

VectorPtr CaseKernel(bool upper, VectorPtr operand) {
  return MakeVector(
      [upper, operand = std::move(operand), arena = Arena()](
          const Columns& rows, Selection selection, Cell* out) mutable {
        arena.Clear();
        const Cell* in = operand->Evaluate(rows, selection);
        for (const uint32_t row : selection) {
          const Cell& cell = in[row];
          if (cell.type != Type::kString || !IsAscii(cell.view())) {
            out[row] = cell.type == Type::kString || cell.is_opaque()
                           ? Cell::Opaque()
                           : Cell::Error();
            continue;
          }
          char* mapped = arena.Allocate(cell.size);
          MapAsciiCase(cell.view(), upper, mapped);
          out[row] = StringCell({mapped, cell.size}, cell.form);
        }
      });
}

VectorPtr SearchKernel(algebra::Function name, VectorPtr operand,
                       std::string sought) {
  if (name == kStrStarts || name == kStrEnds) {
    return OnStrings(std::move(operand), [name, sought = std::move(sought)](
                                             const Cell& cell) {
      return Cell::Boolean(name == kStrStarts ? cell.view().starts_with(sought)
                                              : cell.view().ends_with(sought));
    });
  }
  return OnStrings(std::move(operand), [name, sought = std::move(sought)](
                                           const Cell& cell) {
    const std::string_view text = cell.view();
    const size_t found = FindText(text, sought);
    if (name == kContains) return Cell::Boolean(found != kNowhere);
    if (found == kNowhere) return StringCell("", 0);
    return StringCell(name == kStrBefore ? text.substr(0, found)
                                         : text.substr(found + sought.size()),
                      cell.form);
  });
}

VectorPtr CaselessContainsKernel(VectorPtr operand, std::string sought) {
  return OnStrings(
      std::move(operand), [sought = std::move(sought)](const Cell& cell) {
        if (!IsAscii(cell.view())) return Cell::Opaque();
        return Cell::Boolean(FindCaseless(cell.view(), sought) != kNowhere);
      });
}

}  // namespace trivium::expressions
