#include "federation/service/services.h"

#include <algorithm>
#include <string>
#include <utility>

#include "federation/answers/answers.h"
#include "rdf/triple_term.h"
#include "rdf/writers/term_text.h"
#include "runtime/safe_hash.h"

namespace trivium {
namespace {

class WholeAnswer final : public RemoteRows {
 public:
  explicit WholeAnswer(Rows rows) : rows_(std::move(rows)) {}

  bool Next(Rows& out, size_t /*wanted*/) override {
    for (size_t row = 0; row < rows_.size(); ++row) out.Append(rows_[row]);
    return false;
  }

 private:
  Rows rows_;
};

std::string EndpointOf(const RemoteCall& call) {
  if (call.service == kNoId) {
    throw Error(Error::Cause::kInvalid,
                "the variable after SERVICE is unbound: bind it in a pattern "
                "that the SERVICE is joined with");
  }
  std::string scratch;
  const TermView endpoint = call.terms.Decode(call.service, scratch);
  if (!endpoint.is_iri()) {
    throw Error(Error::Cause::kInvalid,
                "SERVICE needs an IRI, but is given " + NTriplesText(endpoint));
  }
  return std::string(endpoint.value());
}

// A row with a blank node is left out: no other server has that node.
std::string ValuesText(const RemoteCall& call) {
  const std::vector<Variable>& variables = call.key;
  const Rows& rows = call.seeds;
  if (variables.empty()) return "";
  std::string text = "VALUES (";
  for (const Variable variable : variables)
    text += " ?" + call.plan.names.at(variable);
  text += " ) {\n";
  std::string scratch;
  for (size_t row = 0; row < rows.size(); ++row) {
    const auto is_blank = [&](Variable variable) {
      return HasBlankNode(call.terms.Decode(rows[row][variable], scratch));
    };
    if (std::ranges::any_of(variables, is_blank)) continue;
    text += "(";
    for (const Variable variable : variables)
      text +=
          " " + NTriplesText(call.terms.Decode(rows[row][variable], scratch));
    text += " )\n";
  }
  return text + "}\n";
}

std::string QueryText(const RemoteCall& call) {
  std::string constants;
  std::string scratch;
  for (const Variable variable : call.plan.constants.list()) {
    if (call.substituted[variable] == kNoId) continue;
    const TermView term =
        call.terms.Decode(call.substituted[variable], scratch);
    constants += " BIND(" +
                 (HasBlankNode(term) ? "BNODE()" : NTriplesText(term)) +
                 " AS ?" + call.plan.names.at(variable) + ") ";
  }
  return call.plan.prologue + "SELECT * WHERE {\n" + ValuesText(call) +
         std::string(call.plan.text).insert(1, constants) + "\n}";
}

Rows RowsOf(const JsonResults& results, const RemoteCall& call) {
  // A label means one node only within one document.
  SafeHashMap<Term, Id> blank_nodes;
  const auto node_of = [&](TermView label) {
    const auto [entry, added] = blank_nodes.try_emplace(Term(label));
    if (added) entry->second = call.terms.NewBlankNode();
    return entry->second;
  };
  std::string scratch;
  const auto renamed = [&](TermView label) {
    return Term(call.terms.Decode(node_of(label), scratch));
  };
  const auto id_of = [&](const Term& term) {
    if (term.view().is_blank()) return node_of(term.view());
    return call.terms.Intern(term.view().is_triple()
                                 ? WithBlankNodes(term.view(), renamed).view()
                                 : term.view());
  };
  Rows rows(call.seeds.width());
  const std::vector<Id> unbound(rows.width(), kNoId);
  for (size_t row = 0; row < results.rows; ++row) rows.Append(unbound.data());
  const JsonResults::Columns columns = results.IndexColumns();
  for (const Variable variable : call.plan.outputs.list()) {
    if (call.plan.constants.Contains(variable) &&
        call.substituted[variable] != kNoId)
      continue;
    const auto column = columns.find(call.plan.names.at(variable));
    if (column == columns.end()) continue;
    for (size_t row = 0; row < results.rows; ++row) {
      const Term& term = results.Cell(row, column->second);
      if (!term.empty()) rows[row][variable] = id_of(term);
    }
  }
  return rows;
}

}  // namespace

std::unique_ptr<RemoteRows> Services::Call(const RemoteCall& call) {
  const std::string url = EndpointOf(call);
  const std::string query = QueryText(call);
  const JsonResults results =
      SolutionsOf(client_.Post(url, kJsonResults, {{"query", query}}), query);
  if (results.boolean) {
    throw Error(Error::Cause::kRemote,
                "<" + url + "> answered a SELECT query with a boolean");
  }
  return std::make_unique<WholeAnswer>(RowsOf(results, call));
}

}  // namespace trivium
