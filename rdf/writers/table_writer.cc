// A table for people, with terms as Turtle writes them.

#include <fmt/core.h>

#include <algorithm>

#include "rdf/writers/format_writers.h"
#include "rdf/writers/prefixed_names.h"
#include "rdf/writers/terminal_text.h"

namespace trivium {
namespace {

// The first rows set the widths, and the rest streams.
constexpr size_t kMeasuredRows = 1000;
// A wider cell is written whole, but does not widen the other rows.
constexpr size_t kMaxColumnWidth = 100;

class TableWriter final : public FormatWriter {
 public:
  TableWriter(const ColumnNames& names, ByteSink sink,
              const PrefixSource& prefixes)
      : FormatWriter(names.size(), std::move(sink)),
        short_names_(prefixes),
        widths_(names.size()) {
    for (const std::string& name : names) header_.push_back(ForTerminal(name));
    Measure(header_);
  }

 private:
  using Line = std::vector<TerminalText>;

  void WriteRow(Row row) override {
    Line line;
    for (const TermView term : row)
      line.push_back(ForTerminal(short_names_.TextOf(term)));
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
      const TerminalText& cell = line[column];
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
