#ifndef TRIVIUM_ENGINE_WHOLE_QUERY_H_
#define TRIVIUM_ENGINE_WHOLE_QUERY_H_

#include <string>
#include <string_view>

#include "engine/database.h"
#include "federation/http/http_client.h"
#include "grammar/algebra.h"

namespace trivium {

// Sends `sparql`, which is `query`, to an ordinary endpoint. Returns a query of
// the same form that holds the answer as VALUES.
algebra::Query AnswerWhole(HttpClient& client, const std::string& url,
                           std::string_view sparql, const algebra::Query& query,
                           const QueryOptions& options);

}  // namespace trivium

#endif  // TRIVIUM_ENGINE_WHOLE_QUERY_H_
