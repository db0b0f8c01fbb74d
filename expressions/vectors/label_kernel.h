#ifndef TRIVIUM_EXPRESSIONS_VECTORS_LABEL_KERNEL_H_
#define TRIVIUM_EXPRESSIONS_VECTORS_LABEL_KERNEL_H_

#include "expressions/vectors/cell_source.h"
#include "expressions/vectors/vector_node.h"
#include "grammar/algebra.h"

namespace trivium::expressions {

// Looks up the labels of many rows at once. Null unless the call asks for that
// of a variable.
VectorPtr LabelKernel(const algebra::Expression& call,
                      const ExpressionEnvironment& environment,
                      CellSource& source);

}  // namespace trivium::expressions

#endif  // TRIVIUM_EXPRESSIONS_VECTORS_LABEL_KERNEL_H_
