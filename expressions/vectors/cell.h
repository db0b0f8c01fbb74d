#ifndef TRIVIUM_EXPRESSIONS_VECTORS_CELL_H_
#define TRIVIUM_EXPRESSIONS_VECTORS_CELL_H_

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

#include "expressions/value.h"
#include "storage/id.h"

namespace trivium::expressions {

// A value in a vector. The usual ones fit into a few words. All others are
// opaque, and are left to the nodes that evaluate a row at a time.
struct Cell {
  enum class Type : uint8_t {
    kError,
    kBoolean,  // `integer`
    kInteger,  // `integer`
    kDecimal,  // `integer` over 10 to the `scale`
    kDouble,   // `real`
    kTime,     // Of an ordered id: its rank in `integer`, its PackedDate in
               // `size`.
    kString,   // These three: `text` and `size`. If nobody reads the text of an
               // id,
    kIri,      // it is null.
    kBlank,
    kOpaque,
  };
  static constexpr int kMaxScale = 18;

  static Cell Error() { return {}; }
  static Cell Opaque() { return {.type = Type::kOpaque}; }
  static Cell Boolean(bool truth) {
    return {.type = Type::kBoolean, .integer = truth ? 1 : 0};
  }
  static Cell Of(Truth truth) { return truth ? Boolean(*truth) : Error(); }
  static Cell Integer(int64_t value) {
    return {.type = Type::kInteger, .integer = value};
  }
  static Cell Double(double value) {
    return {.type = Type::kDouble, .real = value};
  }

  bool is_exact() const {
    return type == Type::kInteger || type == Type::kDecimal;
  }
  bool is_number() const { return is_exact() || type == Type::kDouble; }
  bool is_text() const { return type >= Type::kString && type <= Type::kBlank; }
  bool is_opaque() const { return type == Type::kOpaque; }
  std::string_view view() const { return {text, size}; }
  xsd::ValueKind time_kind() const {
    return static_cast<xsd::ValueKind>(form / 2);
  }

  // The nearest double to a number, if one division gives it.
  std::optional<double> ToDouble() const;
  // A boolean, an error or opaque.
  Cell EffectiveBoolean() const;

  Type type = Type::kError;
  uint8_t scale = 0;
  // Of a string, the number of its language, or 0. Of a time, twice its kind,
  // plus 1 if it has a zone. Of a decimal, 1 if it is written without a point.
  uint16_t form = 0;
  uint32_t size = 0;
  union {
    int64_t integer = 0;
    double real;
    const char* text;
  };
  Id id = kNoId;  // Unless it is computed.
};

inline constexpr auto kPowersOfTen = [] {
  std::array<int64_t, Cell::kMaxScale + 1> powers = {1};
  for (size_t i = 1; i < powers.size(); ++i) powers[i] = powers[i - 1] * 10;
  return powers;
}();

inline std::optional<double> Cell::ToDouble() const {
  constexpr int64_t kExactBound = int64_t{1} << 53;
  if (type == Type::kDouble) return real;
  if (scale == 0) return static_cast<double>(integer);
  if (integer > kExactBound || integer < -kExactBound) return std::nullopt;
  return static_cast<double>(integer) /
         static_cast<double>(kPowersOfTen[scale]);
}

inline Cell Cell::EffectiveBoolean() const {
  if (type == Type::kBoolean || is_exact()) return Boolean(integer != 0);
  if (type == Type::kDouble) return Boolean(real < 0 || real > 0);
  if (type == Type::kString && text != nullptr) return Boolean(size > 0);
  return type == Type::kString || is_opaque() ? Opaque() : Error();
}

}  // namespace trivium::expressions

#endif  // TRIVIUM_EXPRESSIONS_VECTORS_CELL_H_
