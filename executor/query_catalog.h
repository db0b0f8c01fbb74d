#ifndef TRIVIUM_EXECUTOR_QUERY_CATALOG_H_
#define TRIVIUM_EXECUTOR_QUERY_CATALOG_H_

#include <optional>
#include <vector>

#include "executor/dataset.h"
#include "executor/term_table.h"
#include "planner/catalog.h"

namespace trivium {

// The terms and the graphs of one query.
class QueryCatalog final : public Catalog {
 public:
  // It borrows its arguments. The snapshot is null in the smart client.
  QueryCatalog(const Snapshot* snapshot, const algebra::Query& query,
               const QueryOptions& options)
      : query_(query),
        options_(options),
        interrupt_(options.should_stop),
        terms_(snapshot ? &snapshot->dictionary() : nullptr,
               options.spill_bytes, options.temp_directory) {
    if (snapshot == nullptr) return;
    dataset_.emplace(*snapshot, DescribeDataset(query, options),
                     options.union_default_graph);
  }

  TermTable& terms() { return terms_; }
  const TermTable& terms() const { return terms_; }
  const Dataset* dataset() const { return dataset_ ? &*dataset_ : nullptr; }

  Id IdOf(const Term& term) override { return terms_.Intern(term.view()); }
  const Term* BindingOf(Variable variable) const override {
    if (variable >= query_.variables.size()) return nullptr;
    const auto found = options_.bindings.find(query_.variables[variable]);
    return found == options_.bindings.end() ? nullptr : &found->second;
  }
  const Snapshot* snapshot() const override {
    return dataset_ ? &dataset_->snapshot() : nullptr;
  }
  Interrupt& interrupt() override { return interrupt_; }
  std::vector<Term> Spellings(const Term& tagged) const override {
    return terms_.Spellings(tagged.view());
  }
  const Graph* default_graph() const override {
    return dataset_ ? &dataset_->default_graph() : nullptr;
  }
  const Graph* all_named_graphs() const override {
    if (!dataset_) return nullptr;
    if (!all_named_graphs_) {
      all_named_graphs_.emplace(dataset_->snapshot(),
                                std::vector{kAllNamedGraphsKey});
    }
    return &*all_named_graphs_;
  }

 private:
  const algebra::Query& query_;
  const QueryOptions& options_;
  Interrupt interrupt_;
  TermTable terms_;
  std::optional<Dataset> dataset_;
  mutable std::optional<Graph> all_named_graphs_;
};

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_QUERY_CATALOG_H_
