// A table for people, with terms as Turtle writes them.

#include <fmt/core.h>
#include <utf8proc.h>

#include <algorithm>
#include <cstdint>

#include "rdf/unicode.h"
#include "rdf/writers/format_writers.h"
#include "rdf/writers/prefixed_names.h"

namespace trivium {
namespace {

// The first rows set the widths, and the rest streams.
constexpr size_t kMeasuredRows = 1000;
// A wider cell is written whole, but does not widen the other rows.
constexpr size_t kMaxColumnWidth = 100;

struct Cell {
  std::string text;
  size_t width = 0;  // In columns of a terminal.
};

// Whether `c` could command a terminal, break the line or reorder it.
bool IsControl(uint32_t c) {
  return c < 0x20 || (c >= 0x7F && c <= 0x9F) || (c >= 0x2028 && c <= 0x202E) ||
         (c >= 0x2066 && c <= 0x2069);
}

Cell MakeCell(std::string_view text) {
  Cell cell;
  while (!text.empty()) {
    const DecodedCharacter next = DecodeUtf8(text);
    const uint32_t c = next.code_point;
    if (IsControl(c)) {
      const std::string escape = fmt::format("\\u{:04X}", c);
      cell.text += escape;
      cell.width += escape.size();
    } else {
      cell.text += text.substr(0, next.length);
      cell.width += utf8proc_charwidth(static_cast<int32_t>(c));
    }
    text.remove_prefix(std::max<size_t>(next.length, 1));
  }
  return cell;
}

class TableWriter final : public FormatWriter {
 public:
  TableWriter(const ColumnNames& names, ByteSink sink,
              const PrefixSource& prefixes)
      : FormatWriter(names.size(), std::move(sink)),
        short_names_(prefixes),
        widths_(names.size()) {
    for (const std::string& name : names) header_.push_back(MakeCell(name));
    Measure(header_);
  }

 private:
  using Line = std::vector<Cell>;

  void WriteRow(Row row) override {
    Line line;
    for (const TermView term : row)
      line.push_back(MakeCell(short_names_.TextOf(term)));
    if (rows_written() >= kMeasuredRows) return WriteLine(line);
    Measure(line);
    held_.push_back(std::move(line));
    if (held_.size() == kMeasuredRows) WriteHeld();
  }

  void WriteEnd() override {
    const size_t rows = rows_written();
    if (rows < kMeasuredRows) WriteHeld();
    out().Append(fmt::format("({} {})\n", rows, rows == 1 ? "row" : "rows"));
  }

  void Measure(const Line& line) {
    for (size_t column = 0; column < line.size(); ++column) {
      widths_[column] =
          std::clamp(line[column].width, widths_[column], kMaxColumnWidth);
    }
  }

  void WriteHeld() {
    WriteLine(header_);
    Line rule;
    for (size_t width : widths_)
      rule.push_back({std::string(width, '-'), width});
    WriteLine(rule);
    for (const Line& line : held_) WriteLine(line);
    held_.clear();
  }

  void WriteLine(const Line& line) {
    if (line.empty()) return;
    size_t padding = 0;  // Owed, but not written at the end of a line.
    for (size_t column = 0; column < line.size(); ++column) {
      const Cell& cell = line[column];
      if (!cell.text.empty()) {
        out().Append(std::string(std::exchange(padding, 0), ' '), cell.text);
      }
      padding += std::max(widths_[column], cell.width) - cell.width + 2;
    }
    out().Append("\n");
  }

  PrefixedNames short_names_;
  std::vector<size_t> widths_;
  Line header_;
  std::vector<Line> held_;
};

}  // namespace

std::unique_ptr<RowWriter> MakeTableWriter(const ColumnNames& names,
                                           ByteSink sink,
                                           const PrefixSource& prefixes) {
  return std::make_unique<TableWriter>(names, std::move(sink), prefixes);
}

}  // namespace trivium
