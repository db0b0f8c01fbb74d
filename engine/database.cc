#include "engine/database.h"

#include <utility>

#include "engine/execution.h"
#include "engine/shared_writing.h"
#include "executor/parsing.h"
#include "rdf/writers/result_writer.h"
#include "storage/snapshot/store.h"

namespace trivium {

Results::Results(std::unique_ptr<Execution> execution)
    : execution_(std::move(execution)) {}
Results::Results(Results&&) noexcept = default;
Results& Results::operator=(Results&&) noexcept = default;
Results::~Results() = default;

Results::Kind Results::kind() const { return execution_->kind(); }

const std::vector<std::string>& Results::columns() const {
  return execution_->columns();
}

bool Results::Next() {
  if (given_ >= execution_->rows()) {
    given_ = 0;
    if (!execution_->NextBatch()) return false;
  }
  ++given_;
  return true;
}

TermView Results::operator[](size_t column) const {
  if (given_ == 0 || column >= columns().size()) {
    throw Error(Error::Cause::kInvalid,
                given_ == 0 ? "there is no current row: call Next first"
                            : "there is no column " + std::to_string(column));
  }
  return execution_->cells()[(given_ - 1) * columns().size() + column];
}

void Results::Write(ResultFormat format, const ByteSink& sink) {
  if (kind() == Kind::kBoolean) {
    WriteBoolean(format, Next(), sink);
    return;
  }
  // Fewer are written in about a millisecond.
  constexpr size_t kRowsForThreads = 8192;
  const PrefixSource prefixes = [this] { return execution_->AllPrefixes(); };
  const WriterMaker make_writer = [&](ByteSink to) {
    return kind() == Kind::kTriples
               ? MakeGraphWriter(format, columns(), std::move(to), prefixes)
               : MakeSolutionWriter(format, columns(), std::move(to), prefixes);
  };
  const auto writer = make_writer(sink);
  const bool shares = execution_->threads() > 1 && writer->RowsStandAlone();
  size_t rows = 0;
  do {
    const size_t skipped = std::exchange(given_, 0);
    writer->Write(execution_->cells().subspan(skipped * columns().size()),
                  execution_->rows() - skipped);
    rows += execution_->rows() - skipped;
    if (shares && rows >= kRowsForThreads) {
      writer->Divide();
      WriteOnThreads(*execution_, make_writer, sink);
    }
  } while (execution_->NextBatch());
  writer->Finish();
}

std::vector<std::string> Results::Warnings() { return execution_->Warnings(); }

Database::Database(std::shared_ptr<Store> store) : store_(std::move(store)) {}

Database Database::Open(const std::string& directory) {
  return Database(Store::Open(directory, /*create=*/false));
}

Database Database::OpenOrCreate(const std::string& directory) {
  return Database(Store::Open(directory, /*create=*/true));
}

Results Database::Query(std::string_view sparql,
                        const QueryOptions& options) const {
  const auto snapshot = std::make_shared<Snapshot>(store_);
  return Results(std::make_unique<Execution>(
      snapshot, ParseFor(*snapshot, sparql, options), options, nullptr));
}

}  // namespace trivium
