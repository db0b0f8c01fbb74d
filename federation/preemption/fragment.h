#ifndef TRIVIUM_FEDERATION_PREEMPTION_FRAGMENT_H_
#define TRIVIUM_FEDERATION_PREEMPTION_FRAGMENT_H_

#include <memory>
#include <optional>
#include <vector>

#include "grammar/algebra.h"
#include "grammar/variable_set.h"
#include "planner/catalog.h"
#include "planner/plan.h"
#include "wcoj/join_pattern.h"

namespace trivium {

// A query that a server can suspend, as a union of conjunctions.
struct Fragment {
  struct Atom {
    enum class Kind {
      kTable,    // `rows` for the `variables`, of which the last numbers them.
      kGraph,    // `graph` names a graph.
      kPattern,  // `pattern`, in `graph` or else the default graph.
      kTest,
      // `block`, in a graph as a pattern is. The last of the `variables`
      // numbers the rows of a pair.
      kBlock,
    };

    Kind kind;
    std::vector<Variable> variables;
    std::optional<Position> graph;
    std::shared_ptr<const JoinPattern> pattern;
    std::vector<std::vector<Id>> rows;
    const algebra::Expression* test = nullptr;
    Plan::ShortestPaths block;
    // Whether the pattern only finds the pairs for a block, which tests them.
    bool is_implied = false;
  };
  using Conjunction = std::vector<std::shared_ptr<const Atom>>;

  std::vector<Conjunction> branches;
  size_t width = 0;
  bool distinct = false;
  bool searches = false;  // Whether any pattern does.
  // Those whose terms a block computes. Their ids may differ between requests.
  VariableSet computed;
};

// The fragment of `query` joined with `values`, which may be null. It borrows
// from the query. Throws kInvalid, naming the construct, for a query that needs
// the smart client.
Fragment FragmentOf(const algebra::Query& query, const algebra::Values* values,
                    Catalog& catalog);

}  // namespace trivium

#endif  // TRIVIUM_FEDERATION_PREEMPTION_FRAGMENT_H_
