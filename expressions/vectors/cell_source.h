#ifndef TRIVIUM_EXPRESSIONS_VECTORS_CELL_SOURCE_H_
#define TRIVIUM_EXPRESSIONS_VECTORS_CELL_SOURCE_H_

#include <deque>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "expressions/environment.h"
#include "expressions/value.h"
#include "expressions/vectors/cell.h"
#include "runtime/arena.h"
#include "wcoj/columns.h"

namespace trivium::expressions {

// Where the cells of one node keep their text, until its next batch.
struct CellText {
  std::string decoded;
  Arena copied;
};

// Turns ids and values into cells, and back. It borrows the terms.
class CellSource {
 public:
  explicit CellSource(TermSource& terms)
      : terms_(terms),
        dictionary_(terms.dictionary()),
        columns_(dictionary_.columns()) {}

  const TermColumns& columns() const { return columns_; }

  // Ordered ids are read from the dictionary's columns, and have their text
  // only if that is asked for.
  void Load(Columns::Column ids, Selection rows, bool with_text, Cell* out,
            CellText& text);
  // The cell points into the value.
  Cell CellOf(const Value& value);
  // The same, but its text is copied to `text`.
  Cell CellOf(const Value& value, CellText& text);

  // Requires a cell that has an id or is not opaque. `by_value` allows a number
  // to lose the way in which it is written.
  void SetValue(const Cell& cell, bool by_value, Value& value) const;
  // With the same requirement; kNoId for an error.
  Id Intern(const Cell& cell, bool loosely);
  // Returns false, and appends nothing, if it takes a Value.
  bool AppendSortKey(const Cell& cell, std::string& key) const;

  std::string_view LanguageOf(const Cell& string) const;

 private:
  Cell OrderedLiteral(xsd::ValueKind kind, Id id) const;
  Id InternInteger(int64_t integer);
  Cell CellOfString(const Value& value);
  void LoadText(Cell* out, CellText& text);

  TermSource& terms_;
  const Dictionary& dictionary_;
  const TermColumns& columns_;
  // Languages are numbered as the dictionary's forms from 1, and then as these.
  std::deque<std::string> languages_;
  std::map<std::string_view, uint16_t> language_numbers_;

  // Integers that have been interned, by their last bits, with their ids.
  std::vector<std::pair<int64_t, Id>> integers_;

  Value value_;
  std::vector<uint32_t> text_rows_;
  std::vector<Id> text_ids_;
  std::vector<TermView> text_terms_;
};

}  // namespace trivium::expressions

#endif  // TRIVIUM_EXPRESSIONS_VECTORS_CELL_SOURCE_H_
