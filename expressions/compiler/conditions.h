#ifndef TRIVIUM_EXPRESSIONS_COMPILER_CONDITIONS_H_
#define TRIVIUM_EXPRESSIONS_COMPILER_CONDITIONS_H_

#include "expressions/compiler/compiler.h"
#include "expressions/compiler/node.h"
#include "grammar/algebra.h"

namespace trivium::expressions {

// The node for a logical operator, a comparison, or a test that ids can answer
// without decoding them. Null for any other built-in call.
NodePtr CompileCondition(const algebra::Expression& call, Compiler& compiler);

}  // namespace trivium::expressions

#endif  // TRIVIUM_EXPRESSIONS_COMPILER_CONDITIONS_H_
