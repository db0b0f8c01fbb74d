#ifndef TRIVIUM_FEDERATION_CLIENT_PAGED_SOURCE_H_
#define TRIVIUM_FEDERATION_CLIENT_PAGED_SOURCE_H_

#include <functional>
#include <memory>
#include <string>

#include "executor/remote_source.h"
#include "federation/answers/json_results.h"

namespace trivium {

// Sends a request to a server that preempts, and returns the page.
using PageFetcher = std::function<JsonResults(const PageRequest&)>;

// Gets whole answers from such a server: it follows continuations, expands
// frontiers and drops the rows that come twice. All pages are of one `version`
// of the store. `dataset` is the query's FROM and FROM NAMED.
std::unique_ptr<RemoteSource> MakePagedSource(PageFetcher fetch,
                                              std::string version,
                                              std::string dataset);

}  // namespace trivium

#endif  // TRIVIUM_FEDERATION_CLIENT_PAGED_SOURCE_H_
