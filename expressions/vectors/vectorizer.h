#ifndef TRIVIUM_EXPRESSIONS_VECTORS_VECTORIZER_H_
#define TRIVIUM_EXPRESSIONS_VECTORS_VECTORIZER_H_

#include "expressions/compiler/compiler.h"
#include "expressions/vectors/cell_source.h"
#include "expressions/vectors/vector_node.h"
#include "grammar/algebra.h"

namespace trivium::expressions {

// Turns an expression that is not volatile, and that `compiler` has compiled,
// into vector nodes. They borrow the last two arguments. Without `with_text`,
// a cell that has an id may lack its text.
VectorPtr Vectorize(const algebra::Expression& expression, bool with_text,
                    Compiler& compiler, CellSource& source);

}  // namespace trivium::expressions

#endif  // TRIVIUM_EXPRESSIONS_VECTORS_VECTORIZER_H_
