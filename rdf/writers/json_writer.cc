// SPARQL 1.2 Query Results JSON Format. Large answers spend most of their time
// here, so a cell is a prefix made in advance plus one copy of the term.

#include <absl/strings/str_cat.h>

#include "rdf/writers/escaping.h"
#include "rdf/writers/format_writers.h"

namespace trivium {
namespace {

class JsonWriter final : public FormatWriter {
 public:
  JsonWriter(const ColumnNames& names, ByteSink sink)
      : FormatWriter(names.size(), std::move(sink)) {
    prefixes_.reserve(names.size());
    out().Append(R"({"head":{"vars":[)");
    for (const std::string& name : names) {
      out().Append(prefixes_.empty() ? "\"" : ",\"", name, "\"");
      prefixes_.push_back({
          .iri = absl::StrCat(",\"", name, R"(":{"type":"uri","value":")"),
          .other = absl::StrCat(",\"", name, R"(":{"type":)"),
      });
    }
    out().Append(R"(]},"results":{"bindings":[)");
  }

  bool RowsStandAlone() const override { return true; }

 private:
  // Both start with a comma, which the first cell of a row leaves out.
  struct Prefixes {
    std::string iri;
    std::string other;
  };

  void WriteRow(Row row) override {
    if (rows_written() > 0) out().Append(",");
    out().Append("{");
    size_t skip = 1;
    for (size_t column = 0; column < row.size(); ++column) {
      const TermView term = row[column];
      if (term.empty()) continue;
      const Prefixes& prefixes = prefixes_[column];
      if (term.is_iri()) {
        out().Append(std::string_view(prefixes.iri).substr(skip), term.value(),
                     "\"}");
      } else {
        WriteOther(std::string_view(prefixes.other).substr(skip), term);
      }
      skip = 0;
    }
    out().Append("}");
  }

  void WriteOther(std::string_view prefix, TermView term) {
    if (term.is_blank()) {
      out().Append(prefix, R"("bnode","value":")", term.value(), "\"}");
      return;
    }
    if (term.is_triple()) {
      out().Append(prefix, R"("triple","value":)");
      WritePart(R"({"subject":{"type":)", term.subject());
      WritePart(R"(,"predicate":{"type":)", term.predicate());
      WritePart(R"(,"object":{"type":)", term.object());
      return out().Append("}}");
    }
    out().Append(prefix, R"("literal","value":)");
    AppendQuoted(term.value(), out());
    if (term.tag() == TermTag::kString) {
      out().Append("}");
    } else if (term.tag() == TermTag::kLangString) {
      const std::string_view tag = term.lang_dir();
      if (TermView::DirectionOf(tag).empty())
        return out().Append(R"(,"xml:lang":")", tag, "\"}");
      out().Append(R"(,"xml:lang":")", term.language(), R"(","its:dir":")",
                   term.direction(), "\"}");
    } else {
      out().Append(R"(,"datatype":")", term.datatype(), "\"}");
    }
  }

  void WritePart(std::string_view prefix, TermView term) {
    if (!term.is_iri()) return WriteOther(prefix, term);
    out().Append(prefix, R"("uri","value":")", term.value(), "\"}");
  }

  void WriteEnd() override { out().Append("]}}\n"); }

  std::vector<Prefixes> prefixes_;
};

}  // namespace

std::unique_ptr<RowWriter> MakeJsonWriter(const ColumnNames& names,
                                          ByteSink sink) {
  return std::make_unique<JsonWriter>(names, std::move(sink));
}

}  // namespace trivium
