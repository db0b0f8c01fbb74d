// Database::Export.

#include <memory>
#include <string>
#include <vector>

#include "engine/database.h"
#include "executor/parsing.h"
#include "rdf/writers/result_writer.h"
#include "storage/snapshot/graph_tag.h"
#include "storage/snapshot/scan.h"

namespace trivium {
namespace {

// Ids that are decoded and written at once, so that calls cost little.
constexpr size_t kBatchIds = 4096;

class Exporter {
 public:
  Exporter(const Snapshot& snapshot, RdfFormat format, const ByteSink& sink)
      : snapshot_(snapshot),
        columns_(HasGraphs(format) ? 4 : 3),
        writer_(MakeStatementWriter(format, columns_, sink, [&] {
          return UndeclaredPrefixes(&snapshot, Dialect::kStandard);
        })) {}

  // `name` is kNoId for triples that are to name no graph.
  void Write(GraphKey key, Id name) {
    ForEachTriple(Graph(snapshot_, {key}),
                  [&](Id subject, Id predicate, Id object) {
                    ids_.insert(ids_.end(), {subject, predicate, object});
                    if (columns_ == 4) ids_.push_back(name);
                    if (ids_.size() >= kBatchIds) Flush();
                  });
  }

  void Finish() {
    Flush();
    writer_->Finish();
  }

 private:
  void Flush() {
    cells_.resize(ids_.size());
    snapshot_.dictionary().Decode(ids_, text_, cells_.data());
    writer_->Write(cells_, ids_.size() / columns_);
    ids_.clear();
  }

  const Snapshot& snapshot_;
  size_t columns_;
  std::unique_ptr<RowWriter> writer_;
  std::vector<Id> ids_;
  std::string text_;
  std::vector<TermView> cells_;
};

}  // namespace

void Database::Export(RdfFormat format, const ByteSink& sink,
                      const std::optional<std::string>& graph,
                      const GraphTagCheck& precondition) const {
  const Snapshot snapshot(store_);
  const NamedGraphs named(snapshot);
  Exporter exporter(snapshot, format, sink);
  if (graph) {
    const Term name = graph->empty() ? Term() : Term::Iri(*graph);
    if (precondition) precondition(GraphTag(snapshot, name.view()));
    const std::optional<GraphKey> key = FindGraph(snapshot, name.view());
    if (!key)
      throw Error(Error::Cause::kNotFound,
                  "there is no graph <" + *graph + ">");
    exporter.Write(*key, kNoId);
    return exporter.Finish();
  }
  if (named.size() > 0 && !HasGraphs(format)) {
    throw Error(Error::Cause::kInvalid,
                "the store has named graphs, which this format would lose: "
                "choose N-Quads, TriG or JSON-LD, or one graph");
  }
  exporter.Write(kDefaultGraphKey, kNoId);
  for (uint64_t i = 0; i < named.size(); ++i) {
    exporter.Write(NamedGraphKey(named[i]), named[i]);
  }
  exporter.Finish();
}

}  // namespace trivium
