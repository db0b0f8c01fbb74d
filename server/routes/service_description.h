#ifndef TRIVIUM_SERVER_ROUTES_SERVICE_DESCRIPTION_H_
#define TRIVIUM_SERVER_ROUTES_SERVICE_DESCRIPTION_H_

#include <string_view>

#include "rdf/writers/result_writer.h"
#include "server/server.h"

namespace trivium {

// Writes the SPARQL 1.1 Service Description of the endpoint at `url` as
// triples, and finishes the writer.
void WriteServiceDescription(std::string_view url, const ServerOptions& options,
                             RowWriter& writer);

}  // namespace trivium

#endif  // TRIVIUM_SERVER_ROUTES_SERVICE_DESCRIPTION_H_
