#ifndef TRIVIUM_EXECUTOR_PARSING_H_
#define TRIVIUM_EXECUTOR_PARSING_H_

// Parses requests in their dialect, and with the prefixes that need no
// declaration. Otherwise it is as grammar/parser.h.

#include <memory>
#include <string_view>
#include <vector>

#include "executor/query_options.h"
#include "grammar/conventions.h"
#include "grammar/update_algebra.h"
#include "rdf/formats.h"
#include "rdf/prefixes.h"
#include "storage/snapshot/store.h"

namespace trivium {

// Those of the dialect, of the store and the customary ones, as a PrefixSource
// gives them. `snapshot` may be null.
std::vector<Prefixes> UndeclaredPrefixes(const Snapshot* snapshot,
                                         Dialect dialect);

// What is known of the data that a request is for.
struct Audience {
  decltype(Conventions::find_prefix) find_prefix;  // Among the store's own.
  bool may_have_dates = true;
  // Whether another server may get the text, and know its extensions.
  bool is_passed_on = false;
};

algebra::Query ParseWith(const Audience& audience, std::string_view sparql,
                         const QueryOptions& options);
algebra::Query ParseFor(const Snapshot& snapshot, std::string_view sparql,
                        const QueryOptions& options);

void ReadUpdateFor(const std::shared_ptr<Store>& store,
                   const ByteSource& sparql, const QueryOptions& options,
                   const algebra::OperationSink& visit);

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_PARSING_H_
