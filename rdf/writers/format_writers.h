// One writer for each format. rdf/writers/result_writer.h chooses among them.

#ifndef TRIVIUM_RDF_WRITERS_FORMAT_WRITERS_H_
#define TRIVIUM_RDF_WRITERS_FORMAT_WRITERS_H_

#include <cstddef>
#include <memory>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "rdf/writers/output_buffer.h"
#include "rdf/writers/result_writer.h"

namespace trivium {

// What the writers share: the buffer, and the cutting of batches into rows.
class FormatWriter : public RowWriter {
 public:
  void Write(std::span<const TermView> cells, size_t rows) final {
    for (size_t row = 0; row < rows; ++row, ++rows_written_) {
      WriteRow(cells.subspan(row * columns_, columns_));
    }
  }

  void Divide() final {
    ++rows_written_;
    out_.Flush();
  }

  void Finish() final {
    WriteEnd();
    out_.Finish();
  }

 protected:
  using Row = std::span<const TermView>;

  FormatWriter(size_t columns, ByteSink sink)
      : columns_(columns), out_(std::move(sink)) {}

  virtual void WriteRow(Row row) = 0;
  virtual void WriteEnd() {}

  OutputBuffer& out() { return out_; }
  size_t rows_written() const { return rows_written_; }

 private:
  size_t columns_;
  size_t rows_written_ = 0;
  OutputBuffer out_;
};

using ColumnNames = std::vector<std::string>;

std::unique_ptr<RowWriter> MakeJsonWriter(const ColumnNames& names,
                                          ByteSink sink);
std::unique_ptr<RowWriter> MakeXmlWriter(const ColumnNames& names,
                                         ByteSink sink);
std::unique_ptr<RowWriter> MakeCsvWriter(const ColumnNames& names,
                                         ByteSink sink);
std::unique_ptr<RowWriter> MakeTsvWriter(const ColumnNames& names,
                                         ByteSink sink);
std::unique_ptr<RowWriter> MakeTableWriter(const ColumnNames& names,
                                           ByteSink sink,
                                           const PrefixSource& prefixes);
// These take a fourth column with the name of a graph.
std::unique_ptr<RowWriter> MakeLineWriter(size_t columns, ByteSink sink);
std::unique_ptr<RowWriter> MakeCanonicalWriter(size_t columns, ByteSink sink);
std::unique_ptr<RowWriter> MakeTurtleWriter(size_t columns, ByteSink sink,
                                            const PrefixSource& prefixes);
std::unique_ptr<RowWriter> MakeJsonLdWriter(size_t columns, ByteSink sink);
std::unique_ptr<RowWriter> MakeRdfXmlWriter(ByteSink sink);

// The whole document for the answer of an ASK query.
std::string XmlBoolean(bool answer);

}  // namespace trivium

#endif  // TRIVIUM_RDF_WRITERS_FORMAT_WRITERS_H_
