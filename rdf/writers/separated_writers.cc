// SPARQL 1.2 Query Results CSV and TSV Formats.

#include "rdf/writers/escaping.h"
#include "rdf/writers/format_writers.h"
#include "rdf/writers/term_text.h"

namespace trivium {
namespace {

void AppendInQuotes(std::string_view text, OutputBuffer& out) {
  out.Append("\"");
  for (size_t quote; (quote = text.find('"')) != std::string_view::npos;) {
    out.Append(text.substr(0, quote), "\"\"");
    text.remove_prefix(quote + 1);
  }
  out.Append(text, "\"");
}

void AppendCsvPart(TermView term, OutputBuffer& out) {
  if (term.is_triple()) return AppendTripleTerm(term, AppendCsvPart, out);
  if (term.is_blank()) return AppendNTriples(term, out);
  term.is_iri() ? out.Append(term.value()) : AppendInQuotes(term.value(), out);
}

void AppendCsvField(TermView term, OutputBuffer& out) {
  if (term.empty()) return;
  if (term.is_blank()) return AppendNTriples(term, out);
  if (term.is_triple()) return AppendInQuotes(TextOf(term, AppendCsvPart), out);
  const std::string_view text = term.value();
  // Quotes set the empty string apart from an unbound variable.
  if (!text.empty() && PlainPrefix<'"', ','>(text) == text.size()) {
    return out.Append(text);
  }
  AppendInQuotes(text, out);
}

struct Dialect {
  std::string_view before_name;
  std::string_view separator;
  std::string_view line_end;
  AppendTerm append_field;
};

constexpr Dialect kCsv = {"", ",", "\r\n", AppendCsvField};
constexpr Dialect kTsv = {"?", "\t", "\n", AppendTurtle};

template <const Dialect& kDialect>
class SeparatedWriter final : public FormatWriter {
 public:
  SeparatedWriter(const ColumnNames& names, ByteSink sink)
      : FormatWriter(names.size(), std::move(sink)) {
    for (size_t column = 0; column < names.size(); ++column) {
      if (column > 0) out().Append(kDialect.separator);
      out().Append(kDialect.before_name, names[column]);
    }
    out().Append(kDialect.line_end);
  }

  bool RowsStandAlone() const override { return true; }

 private:
  void WriteRow(Row row) override {
    for (size_t column = 0; column < row.size(); ++column) {
      if (column > 0) out().Append(kDialect.separator);
      kDialect.append_field(row[column], out());
    }
    out().Append(kDialect.line_end);
  }
};

}  // namespace

std::unique_ptr<RowWriter> MakeCsvWriter(const ColumnNames& names,
                                         ByteSink sink) {
  return std::make_unique<SeparatedWriter<kCsv>>(names, std::move(sink));
}

std::unique_ptr<RowWriter> MakeTsvWriter(const ColumnNames& names,
                                         ByteSink sink) {
  return std::make_unique<SeparatedWriter<kTsv>>(names, std::move(sink));
}

}  // namespace trivium
