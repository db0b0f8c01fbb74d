#ifndef TRIVIUM_FEDERATION_PREEMPTION_FRAGMENT_H_
#define TRIVIUM_FEDERATION_PREEMPTION_FRAGMENT_H_

#include <memory>
#include <optional>
#include <vector>

#include "grammar/algebra.h"
#include "paths/automata/rpq.h"
#include "planner/catalog.h"
#include "planner/variable_set.h"

namespace trivium {

// A query that a server can suspend, as a union of conjunctions.
struct Fragment {
  struct Atom {
    enum class Kind {
      kTable,   // `rows` for the `variables`, of which the last numbers them.
      kGraph,   // `subject` names a graph.
      kTriple,  // This and the next: in `graph`, or else the default graph.
      kPath,    // `rpq`, as a set of pairs.
      kTest,
    };

    Kind kind;
    std::vector<Variable> variables;
    std::optional<Position> graph;
    Position subject;
    Position predicate;
    Position object;
    std::unique_ptr<const Rpq> rpq;
    std::vector<std::vector<Id>> rows;
    const algebra::Expression* test = nullptr;
  };
  using Conjunction = std::vector<std::shared_ptr<const Atom>>;

  std::vector<Conjunction> branches;
  size_t width = 0;
  bool distinct = false;
  bool has_paths = false;
};

// The fragment of `query` joined with `values`, which may be null. It borrows
// from the query. Throws kInvalid, naming the construct, for a query that needs
// the smart client.
Fragment FragmentOf(const algebra::Query& query, const algebra::Values* values,
                    Catalog& catalog);

}  // namespace trivium

#endif  // TRIVIUM_FEDERATION_PREEMPTION_FRAGMENT_H_
