#ifndef TRIVIUM_STORAGE_PACKED_TERM_COLUMNS_H_
#define TRIVIUM_STORAGE_PACKED_TERM_COLUMNS_H_

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "rdf/term.h"
#include "rdf/xsd/typed_value.h"
#include "storage/id.h"
#include "storage/packed/heap.h"
#include "storage/packed/packed_array.h"

namespace trivium {

// All that many literals have in common, such as a datatype or a language. The
// key of such a literal is the prefix, its entry in the dictionary, and the
// suffix.
struct LiteralForm {
  // For a string whose language had no room among the forms, both are empty.
  std::string prefix;
  std::string suffix;
  TermTag tag = TermTag::kString;
  // Whether TermColumns::ValueOf has the value.
  bool has_value = false;
  uint8_t scale = 0;      // Of a number.
  bool has_zone = false;  // Of a time.

  std::string_view lang_dir() const {
    return std::string_view(suffix).substr(suffix.empty() ? 0 : 1);
  }
  friend auto operator<=>(const LiteralForm&, const LiteralForm&) = default;
};

// A date as a number, in the order of dates.
struct PackedDate {
  static constexpr int64_t kMaxYear = 4'000'000;  // So that it fits in 32 bits.
  static int32_t Of(const xsd::DateTime& time) {
    return static_cast<int32_t>(time.year * 512 + time.month * 32 + time.day);
  }
  static int Year(int32_t date) { return date >> 9; }
  static int Month(int32_t date) { return date >> 5 & 15; }
  static int Day(int32_t date) { return date & 31; }
};

// What a dictionary knows of its ids without their text. The ids below
// ordered_size() are in the order of ORDER BY, so each kind of value is one run
// of them. The functions of an id require such a one. Thread-safe.
class TermColumns {
 public:
  // Makes a stored value positive.
  static constexpr int64_t kBias = int64_t{1} << 55;

  TermColumns() = default;
  explicit TermColumns(HeaderReader& header);
  // For format 1, whose literals are in the order of their text.
  TermColumns(Id first_iri, Id first_literal);

  uint64_t ordered_size() const { return begins_.back(); }
  IdRange Run(xsd::ValueKind kind) const {
    return {begins_[static_cast<size_t>(kind)],
            begins_[static_cast<size_t>(kind) + 1]};
  }
  xsd::ValueKind KindOf(Id id) const {
    size_t kind = 1;
    while (id >= begins_[kind + 1]) ++kind;
    return static_cast<xsd::ValueKind>(kind);
  }

  // Whether it is a literal of known value. Any id may be asked.
  bool HasForm(Id id) const {
    return id >= Run(xsd::ValueKind::kNumber).begin &&
           id < Run(xsd::ValueKind::kString).end;
  }
  const std::vector<LiteralForm>& forms() const { return forms_; }
  // These three require HasForm(id), and take its kind.
  size_t FormNumberOf(xsd::ValueKind kind, Id id) const {
    return Of(kind).forms[id - Run(kind).begin];
  }
  const LiteralForm& FormOf(xsd::ValueKind kind, Id id) const {
    return forms_[FormNumberOf(kind, id)];
  }
  // A number times 10 to its form's scale, a boolean, or a time's PackedDate. A
  // double is the nearest to that number.
  int64_t ValueOf(xsd::ValueKind kind, Id id) const {
    return static_cast<int64_t>(Of(kind).values[id - Run(kind).begin]) - kBias;
  }

  // The least id of the same value. Ranks compare as ORDER BY does.
  Id RankOf(Id id) const {
    if (id < Run(xsd::ValueKind::kNumber).begin ||
        id >= Run(xsd::ValueKind::kString).begin)
      return id;
    return RankOf(KindOf(id), id);
  }
  // Requires a kind that HasSynonyms.
  Id RankOf(xsd::ValueKind kind, Id id) const {
    return id - Of(kind).synonyms[id - Run(kind).begin];
  }

 private:
  struct Columns {
    PackedArray forms;
    PackedArray values;
    PackedArray synonyms;  // How many ids of the same value come before.
  };

  const Columns& Of(xsd::ValueKind kind) const {
    return columns_[static_cast<size_t>(kind)];
  }

  std::array<Id, xsd::kValueKinds + 1> begins_ = {};
  std::array<Columns, xsd::kValueKinds> columns_;
  std::vector<LiteralForm> forms_;
};

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_PACKED_TERM_COLUMNS_H_
