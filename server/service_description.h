#ifndef TRIVIUM_SERVER_SERVICE_DESCRIPTION_H_
#define TRIVIUM_SERVER_SERVICE_DESCRIPTION_H_

#include <string_view>

#include "rdf/result_writer.h"

namespace trivium {

// Writes the SPARQL 1.1 Service Description of the endpoint at `url` as
// triples, and finishes the writer.
void WriteServiceDescription(std::string_view url, bool union_default_graph,
                             RowWriter& writer);

}  // namespace trivium

#endif  // TRIVIUM_SERVER_SERVICE_DESCRIPTION_H_
