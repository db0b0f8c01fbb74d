#ifndef TRIVIUM_SERVER_ROUTES_ROUTES_H_
#define TRIVIUM_SERVER_ROUTES_ROUTES_H_

// Which URL speaks which protocol; see docs/http.md.

#include <optional>
#include <string_view>

#include "server/routes/exchange.h"

namespace trivium {

// Answers a request to any route that reads or writes the store. For another
// it sends nothing and returns false.
bool AnswerProtocols(const Exchange& exchange);

// What follows /NAME in the path, if that is below ServerOptions::dataset.
std::optional<std::string_view> PathInDataset(const Exchange& exchange);

// Throws kInvalid unless it is empty or may be ServerOptions::dataset.
void CheckDatasetName(std::string_view name);

// The SPARQL 1.1 Protocol.
enum class Operations { kAll, kQueries, kUpdates };
void AnswerSparql(const Exchange& exchange, Operations allowed);

// The SPARQL 1.1 Graph Store HTTP Protocol. A request that names no graph is
// about the whole dataset, but for triples that are posted so.
enum class LooseTriples { kMakeGraph, kJoinDefaultGraph };
void AnswerGraphStore(const Exchange& exchange, LooseTriples loose);

// Whether a Content-Type is of a syntax that can name graphs.
bool IsDatasetType(std::string_view content_type);

// Answers a GET or HEAD with all graphs, if Accept asks for a dataset.
bool AnswerWithDataset(const Exchange& exchange);

}  // namespace trivium

#endif  // TRIVIUM_SERVER_ROUTES_ROUTES_H_
