#include <algorithm>
#include <compare>
#include <functional>

#include "expressions/vectors/kernels.h"
#include "rdf/same_term.h"

namespace trivium::expressions {
namespace {

using Type = Cell::Type;
using enum algebra::Function;

// For operands that are not both of the right type.
Cell Failure(const Cell& a, const Cell& b) {
  return a.is_opaque() || b.is_opaque() ? Cell::Opaque() : Cell::Error();
}

xsd::Int128 AtScale(const Cell& exact, int scale) {
  return xsd::Int128{exact.integer} * kPowersOfTen[scale - exact.scale];
}

Cell Exact(const Cell& a, const Cell& b, xsd::Int128 coefficient, int scale) {
  if (coefficient != static_cast<int64_t>(coefficient) ||
      scale > Cell::kMaxScale)
    return Cell::Opaque();
  return {.type = std::max(a.type, b.type),
          .scale = static_cast<uint8_t>(scale),
          .integer = static_cast<int64_t>(coefficient)};
}

template <typename Operator, typename OnExact>
VectorPtr Arithmetic(Vectors operands, OnExact on_exact) {
  return MapCells(
      std::move(operands), [on_exact](const Cell& a, const Cell& b) {
        if (a.is_exact() && b.is_exact()) return on_exact(a, b);
        if (!a.is_number() || !b.is_number())
          return a.type == Type::kTime ? Cell::Opaque() : Failure(a, b);
        const auto x = a.ToDouble();
        const auto y = b.ToDouble();
        return x && y ? Cell::Double(Operator()(*x, *y)) : Cell::Opaque();
      });
}

template <typename Operator>
VectorPtr Additive(Vectors operands) {
  return Arithmetic<Operator>(std::move(operands), [](const Cell& a,
                                                      const Cell& b) {
    const int scale = std::max(a.scale, b.scale);
    return Exact(a, b, Operator()(AtScale(a, scale), AtScale(b, scale)), scale);
  });
}

// Only a quotient that ends within a few places.
Cell Quotient(const Cell& a, const Cell& b) {
  constexpr int kPlaces = 4;
  if (b.integer == 0) return Cell::Error();
  if (b.scale + kPlaces > Cell::kMaxScale) return Cell::Opaque();
  const xsd::Int128 dividend =
      xsd::Int128{a.integer} * kPowersOfTen[b.scale + kPlaces];
  if (dividend % b.integer != 0) return Cell::Opaque();
  return Exact(a, {.type = Type::kDecimal}, dividend / b.integer,
               a.scale + kPlaces);
}

// `holds` is asked of the order, if the cells have one that is at hand.
template <typename Holds>
[[gnu::always_inline]] inline Cell Ordered(const Cell& a, const Cell& b,
                                           Id ordered_ids, Holds holds) {
  if (a.is_exact() && b.is_exact()) {
    const int scale = std::max(a.scale, b.scale);
    return Cell::Boolean(holds(AtScale(a, scale) <=> AtScale(b, scale)));
  }
  if (a.is_number() && b.is_number()) {
    const auto x = a.ToDouble();
    const auto y = b.ToDouble();
    return x && y ? Cell::Boolean(holds(*x <=> *y)) : Cell::Opaque();
  }
  if (a.type != b.type) return Failure(a, b);
  if (a.type == Type::kBoolean || (a.type == Type::kTime && a.form == b.form))
    return Cell::Boolean(holds(a.integer <=> b.integer));
  if (a.type == Type::kString && a.form == b.form) {
    if (a.id < ordered_ids && b.id < ordered_ids)
      return Cell::Boolean(holds(a.id <=> b.id));
    if (a.text != nullptr && b.text != nullptr)
      return Cell::Boolean(holds(a.view() <=> b.view()));
  }
  return a.type == Type::kError ? a : Cell::Opaque();
}

Cell Equal(const Cell& a, const Cell& b, const CellSource& source) {
  if (a.type == Type::kError || b.type == Type::kError || a.is_opaque() ||
      b.is_opaque())
    return Failure(a, b);
  if (a.type != b.type && !(a.is_number() && b.is_number()))
    return Cell::Boolean(false);
  if (!a.is_text())
    return Ordered(a, b, 0, [](auto order) { return order == 0; });
  if (a.text != nullptr && b.text != nullptr) {
    return Cell::Boolean(
        a.view() == b.view() &&
        (a.form == b.form ||
         SameLanguage(source.LanguageOf(a), source.LanguageOf(b))));
  }
  return a.id < kFirstLooseId && b.id < kFirstLooseId
             ? Cell::Boolean(a.id == b.id)
             : Cell::Opaque();
}

}  // namespace

VectorPtr ArithmeticKernel(algebra::Function name, Vectors operands) {
  if (name == kAdd) return Additive<std::plus<>>(std::move(operands));
  if (name == kSubtract) return Additive<std::minus<>>(std::move(operands));
  if (name == kDivide)
    return Arithmetic<std::divides<>>(std::move(operands), Quotient);
  return Arithmetic<std::multiplies<>>(std::move(operands), [](const Cell& a,
                                                               const Cell& b) {
    return Exact(a, b, xsd::Int128{a.integer} * b.integer, a.scale + b.scale);
  });
}

VectorPtr ComparisonKernel(algebra::Function name, Vectors operands,
                           const CellSource& source) {
  if (name == kEqual)
    return MapCells(std::move(operands),
                    [&source](const Cell& a, const Cell& b) {
                      return Equal(a, b, source);
                    });
  if (name == kGreater || name == kGreaterOrEqual)
    std::swap(operands[0], operands[1]);
  return MapCells(
      std::move(operands),
      [or_equal = name == kLessOrEqual || name == kGreaterOrEqual,
       ids = source.columns().ordered_size()](const Cell& a, const Cell& b) {
        return Ordered(a, b, ids, [or_equal](auto order) {
          return order < 0 || (or_equal && order == 0);
        });
      });
}

VectorPtr IntegerKernel(VectorPtr operand) {
  return MapCells(std::move(operand), [](const Cell& cell) {
    if (cell.type == Type::kBoolean || cell.type == Type::kInteger)
      return Cell::Integer(cell.integer);
    if (cell.type == Type::kDecimal)
      return Cell::Integer(cell.integer / kPowersOfTen[cell.scale]);
    return cell.type == Type::kError ? cell : Cell::Opaque();
  });
}

VectorPtr DateFieldKernel(algebra::Function name, VectorPtr operand) {
  using xsd::DateTime;
  const DateTime::Parts part =
      name == kYear ? DateTime::kYear
                    : (name == kMonth ? DateTime::kMonth : DateTime::kDay);
  return MapCells(std::move(operand), [name, part](const Cell& cell) {
    if (cell.type != Type::kTime) return Failure(cell, cell);
    if (!HasParts(cell.time_kind(), part)) return Cell::Error();
    const auto date = static_cast<int32_t>(cell.size);
    if (name == kYear) return Cell::Integer(PackedDate::Year(date));
    return Cell::Integer(name == kMonth ? PackedDate::Month(date)
                                        : PackedDate::Day(date));
  });
}

}  // namespace trivium::expressions
