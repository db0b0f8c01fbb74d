#ifndef TRIVIUM_EXPRESSIONS_VECTORS_KERNELS_H_
#define TRIVIUM_EXPRESSIONS_VECTORS_KERNELS_H_

#include <string>

#include "expressions/vectors/cell_source.h"
#include "expressions/vectors/vector_node.h"
#include "grammar/algebra.h"

namespace trivium::expressions {

// The operators and functions that have loops of their own. Each does the usual
// cases, and gives an opaque cell for any other.

// In logic_kernels.cc. These evaluate an operand only for the rows that need
// it.
VectorPtr NotKernel(VectorPtr operand);
// || if `decisive` is true, otherwise &&.
VectorPtr ConnectiveKernel(bool decisive, Vectors operands);
VectorPtr IfKernel(Vectors operands);
VectorPtr CoalesceKernel(Vectors operands);

// In value_kernels.cc.
// For +, -, * and /.
VectorPtr ArithmeticKernel(algebra::Function name, Vectors operands);
// For =, <, <=, > and >=.
VectorPtr ComparisonKernel(algebra::Function name, Vectors operands,
                           const CellSource& source);
// The cast to xsd:integer.
VectorPtr IntegerKernel(VectorPtr operand);
// For YEAR, MONTH and DAY.
VectorPtr DateFieldKernel(algebra::Function name, VectorPtr operand);

// In text_kernels.cc. Operands come with their text.
VectorPtr StrKernel(VectorPtr operand);
VectorPtr StrLenKernel(VectorPtr operand);
// UCASE or LCASE. A text beyond ASCII gives an opaque cell.
VectorPtr CaseKernel(bool upper, VectorPtr operand);
// For STRSTARTS, STRENDS, CONTAINS, STRBEFORE and STRAFTER of a simple literal.
VectorPtr SearchKernel(algebra::Function name, VectorPtr operand,
                       std::string sought);
// CONTAINS in lower case, for a `sought` in ASCII. A text beyond ASCII gives an
// opaque cell.
VectorPtr CaselessContainsKernel(VectorPtr operand, std::string sought);

}  // namespace trivium::expressions

#endif  // TRIVIUM_EXPRESSIONS_VECTORS_KERNELS_H_
