#ifndef TRIVIUM_EXECUTOR_DATASET_H_
#define TRIVIUM_EXECUTOR_DATASET_H_

#include <optional>
#include <vector>

#include "executor/query_options.h"
#include "grammar/algebra.h"
#include "storage/snapshot/graph.h"
#include "storage/snapshot/store.h"

namespace trivium {

// That of the options, or else the query's own.
std::optional<algebra::Dataset> DescribeDataset(const algebra::Query& query,
                                                const QueryOptions& options);

// The graphs that a query sees (SPARQL 1.1 Query, 13). A graph with no triples
// does not exist.
class Dataset {
 public:
  // Without a `description`, these are the store's own graphs.
  Dataset(const Snapshot& snapshot,
          const std::optional<algebra::Dataset>& description,
          bool union_default_graph);

  const Snapshot& snapshot() const { return snapshot_; }
  const Graph& default_graph() const { return default_graph_; }

  // Those of the store, of which the dataset may have only some.
  const NamedGraphs& stored_graphs() const { return stored_; }
  // Their names if the dataset lists them, ascending.
  const std::optional<std::vector<Id>>& listed_graphs() const {
    return listed_;
  }

  bool HasNamedGraph(Id name) const;

 private:
  const Snapshot& snapshot_;
  NamedGraphs stored_;
  Graph default_graph_;
  std::optional<std::vector<Id>> listed_;
};

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_DATASET_H_
