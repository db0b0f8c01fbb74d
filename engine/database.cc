#include "engine/database.h"

#include <utility>

#include "engine/execution.h"
#include "grammar/parser.h"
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
  const auto writer = kind() == Kind::kTriples
                          ? MakeTripleWriter(format, sink)
                          : MakeSolutionWriter(format, columns(), sink);
  do {
    const size_t skipped = std::exchange(given_, 0);
    writer->Write(execution_->cells().subspan(skipped * columns().size()),
                  execution_->rows() - skipped);
  } while (execution_->NextBatch());
  writer->Finish();
}

Database::Database(std::shared_ptr<Store> store) : store_(std::move(store)) {}

Database Database::Open(const std::string& directory) {
  return Database(Store::Open(directory, /*create=*/false));
}

Database Database::OpenOrCreate(const std::string& directory) {
  return Database(Store::Open(directory, /*create=*/true));
}

Results Database::Query(std::string_view sparql,
                        const QueryOptions& options) const {
  return Results(std::make_unique<Execution>(
      std::make_unique<Snapshot>(store_),
      ParseQuery(sparql, options.base_iri, options.should_stop), options,
      nullptr));
}

}  // namespace trivium
