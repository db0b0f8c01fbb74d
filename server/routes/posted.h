#ifndef TRIVIUM_SERVER_ROUTES_POSTED_H_
#define TRIVIUM_SERVER_ROUTES_POSTED_H_

#include <string>
#include <string_view>
#include <vector>

#include "server/body/spool.h"
#include "server/http/form.h"
#include "server/routes/exchange.h"

namespace trivium {

// The text of an update that has come in a body.
struct PostedUpdate {
  Spool text;
  std::string charset;  // Empty for UTF-8.
};

// Whether a Content-Type is one of the SPARQL 1.1 Protocol's three.
bool IsProtocolType(std::string_view content_type);

// Reads the body of a POST by that protocol, and adds its parameters, in UTF-8,
// to `parameters`. An update may be of any size, so its text goes to `update`,
// and its parameter is left empty. Throws HttpError.
void ReadPosted(const Exchange& exchange, std::vector<Parameter>& parameters,
                PostedUpdate& update);

// Throws HttpError if the header forbids an update.
void CheckUpdate(const Exchange& exchange);

}  // namespace trivium

#endif  // TRIVIUM_SERVER_ROUTES_POSTED_H_
