#ifndef TRIVIUM_SERVER_ROUTES_WRITING_H_
#define TRIVIUM_SERVER_ROUTES_WRITING_H_

#include <string>

#include "engine/database.h"
#include "server/body/size_limit.h"
#include "server/routes/exchange.h"

namespace trivium {

// What a SPARQL update and a write to the Graph Store share.

// Throws HttpError if the request may not write, or its header asks for what no
// write does. It needs nothing of the body.
void CheckWrite(const Exchange& exchange);

// `input_limit` bounds the RDF that the engine reads.
UpdateOptions OptionsForWrite(const Exchange& exchange, std::string base_iri,
                              const SizeLimit& input_limit);

// Answers with the counts and warnings, and asks for a compaction that is due.
void FinishWrite(const Exchange& exchange, HttpStatus status,
                 const UpdateSummary& summary);

}  // namespace trivium

#endif  // TRIVIUM_SERVER_ROUTES_WRITING_H_
