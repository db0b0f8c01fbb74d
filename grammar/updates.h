#ifndef TRIVIUM_GRAMMAR_UPDATES_H_
#define TRIVIUM_GRAMMAR_UPDATES_H_

#include "grammar/translation.h"

namespace trivium::syntax {

// Throws unless the request, which is no query, keeps the rules that the
// grammar cannot state.
void CheckUpdate(Translation& translation);

}  // namespace trivium::syntax

#endif  // TRIVIUM_GRAMMAR_UPDATES_H_
