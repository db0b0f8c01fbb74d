#ifndef TRIVIUM_GRAMMAR_UPDATES_H_
#define TRIVIUM_GRAMMAR_UPDATES_H_

#include <string_view>

#include "grammar/conventions.h"
#include "grammar/request_tree.h"
#include "grammar/update_algebra.h"

namespace trivium::syntax {

// Translates a request that is no query, from its first piece to its last.
void TranslateUpdate(RequestTree& tree, std::string_view base_iri,
                     const Conventions& conventions,
                     const algebra::OperationSink& visit);

}  // namespace trivium::syntax

#endif  // TRIVIUM_GRAMMAR_UPDATES_H_
