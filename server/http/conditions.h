#ifndef TRIVIUM_SERVER_HTTP_CONDITIONS_H_
#define TRIVIUM_SERVER_HTTP_CONDITIONS_H_

#include <optional>
#include <string>
#include <string_view>

#include "server/http/request.h"

namespace trivium {

// Conditional requests, by RFC 9110, section 13. A `state` is what a
// GraphTagCheck is given. Graphs have no dates, so conditions on those do not
// apply. A condition that fails throws HttpError.

// The ETag of a graph in one media type and encoding, with its quotes.
std::string EntityTag(std::string_view state, std::string_view media_type,
                      bool compressed);

inline bool HasTagConditions(const Request& request) {
  return request.if_match || request.if_none_match;
}

// For GET and HEAD. False if the client has that representation already.
bool CheckReadConditions(const Request& request, std::string_view entity_tag);

// For other methods. The tag of any representation stands for the state.
void CheckWriteConditions(const Request& request,
                          const std::optional<std::string>& state);

// For a SPARQL update, which has no one graph to test them on.
void RefuseConditions(const Request& request);

}  // namespace trivium

#endif  // TRIVIUM_SERVER_HTTP_CONDITIONS_H_
