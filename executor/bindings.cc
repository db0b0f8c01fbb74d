#include "executor/bindings.h"

#include <set>
#include <string_view>

#include "rdf/checks/term_check.h"
#include "runtime/error.h"

namespace trivium {

std::vector<std::pair<algebra::Variable, Term>> BoundVariables(
    const algebra::Query& query, const std::map<std::string, Term>& bindings) {
  std::vector<std::pair<algebra::Variable, Term>> bound;
  std::set<std::string_view> used;
  for (algebra::Variable each = 0; each < query.variables.size(); ++each) {
    const auto found = bindings.find(query.variables[each]);
    if (found == bindings.end() || found->first.empty()) continue;
    bound.emplace_back(each, found->second);
    used.insert(found->first);
  }
  for (const auto& [name, term] : bindings) {
    if (const std::string_view fault = FaultOf(term.view()); !fault.empty()) {
      throw Error(Error::Cause::kInvalid,
                  ("the value of ?" + name + " ").append(fault));
    }
    if (!used.contains(name)) {
      throw Error(Error::Cause::kInvalid,
                  "?" + name + " is given a value, but is not in the query");
    }
  }
  return bound;
}

}  // namespace trivium
