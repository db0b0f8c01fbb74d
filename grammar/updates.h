#ifndef TRIVIUM_GRAMMAR_UPDATES_H_
#define TRIVIUM_GRAMMAR_UPDATES_H_

#include "grammar/translation.h"
#include "grammar/update_algebra.h"

namespace trivium::syntax {

// Translates a request that is no query.
algebra::Update TranslateUpdate(Translation& translation);

}  // namespace trivium::syntax

#endif  // TRIVIUM_GRAMMAR_UPDATES_H_
