#ifndef TRIVIUM_EXECUTOR_QUERY_OPTIONS_H_
#define TRIVIUM_EXECUTOR_QUERY_OPTIONS_H_

#include <array>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "rdf/term.h"
#include "wcoj/strategy.h"

namespace trivium {

// The IRIs of the graphs that a query sees, as with FROM and FROM NAMED.
struct QueryDataset {
  std::vector<std::string> default_graphs;
  std::vector<std::string> named_graphs;
};

// The rules by which a query sees more triples than are stored; see
// docs/inference.md.
enum class Inference { kNone, kRdfs, kOwl };
inline constexpr std::array<std::pair<std::string_view, Inference>, 3>
    kInferenceNames = {{{"none", Inference::kNone},
                        {"rdfs", Inference::kRdfs},
                        {"owl", Inference::kOwl}}};

// The flavour of SPARQL; see docs/wikidata.md.
enum class Dialect { kStandard, kWikidata };
inline constexpr std::array<std::pair<std::string_view, Dialect>, 2>
    kDialectNames = {
        {{"standard", Dialect::kStandard}, {"wikidata", Dialect::kWikidata}}};

struct QueryOptions {
  std::string base_iri;
  // Overrides the query's own FROM and FROM NAMED.
  std::optional<QueryDataset> dataset;
  // Where no dataset is given, the default graph is the union of all graphs.
  bool union_default_graph = false;
  // Values for variables, named without the "?". Each acts as a constant
  // wherever the variable occurs. A name that the query lacks is an error, as
  // is a malformed term.
  std::map<std::string, Term> bindings;
  // What SERVICE may call. A host is "name:port", or "name" for the scheme's
  // own port. Without a list, any is allowed.
  std::optional<std::vector<std::string>> allowed_hosts;
  // What a sort, a grouping, a DISTINCT, a hash join or the computed terms hold
  // in memory. The rest goes to `temp_directory`, by default the system's.
  uint64_t spill_bytes = uint64_t{256} << 20;
  std::string temp_directory;
  PlanOptions plan;
  // Polled on the evaluating thread, about once in a millisecond of work.
  // Returning true ends the query with kCancelled.
  std::function<bool()> should_stop;
  Inference inference = Inference::kNone;
  Dialect dialect = Dialect::kStandard;
  // Language tags, with commas between them, for the dialect's [AUTO_LANGUAGE].
  std::string language;
};

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_QUERY_OPTIONS_H_
