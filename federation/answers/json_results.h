#ifndef TRIVIUM_FEDERATION_ANSWERS_JSON_RESULTS_H_
#define TRIVIUM_FEDERATION_ANSWERS_JSON_RESULTS_H_

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "federation/page.h"
#include "rdf/term.h"

namespace trivium {

inline constexpr const char* kJsonResults = "application/sparql-results+json";

// A document in the SPARQL 1.1 Query Results JSON Format.
struct JsonResults {
  // By name, as a remote answer may be very wide. It borrows `variables`.
  using Columns = absl::flat_hash_map<std::string_view, size_t>;

  Columns IndexColumns() const;
  // Empty if it is unbound.
  const Term& Cell(size_t row, size_t column) const {
    return cells[row * variables.size() + column];
  }

  std::vector<std::string> variables;
  size_t rows = 0;
  std::vector<Term> cells;
  std::optional<bool> boolean;
  std::optional<PageState> preemption;
};

// Throws kRemote, naming `origin`, for anything malformed or cut. But with the
// `url` of the server that sent it, terms are mended (see mending.h), and
// relative IRIs are resolved against that.
JsonResults ReadJsonResults(std::string_view json, std::string_view origin,
                            std::string_view url = {});

std::string JsonText(const JsonResults& results);

}  // namespace trivium

#endif  // TRIVIUM_FEDERATION_ANSWERS_JSON_RESULTS_H_
