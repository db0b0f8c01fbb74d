#ifndef TRIVIUM_EXPRESSIONS_COMPILER_EXPRESSION_H_
#define TRIVIUM_EXPRESSIONS_COMPILER_EXPRESSION_H_

#include <memory>
#include <string>

#include "expressions/environment.h"
#include "grammar/algebra.h"
#include "storage/id.h"

namespace trivium {

// An expression, ready to be evaluated on many rows. A type error is a result
// (SPARQL 1.1 Query, section 17.2), never an exception. Not thread-safe.
class CompiledExpression {
 public:
  virtual ~CompiledExpression() = default;

  // The effective boolean value; false for an error.
  virtual bool Test(const Id* row) = 0;

  // The id of the value; kNoId for an error.
  virtual Id Evaluate(const Id* row) = 0;

  // Appends bytes that compare, as unsigned bytes, the way that ORDER BY orders
  // the values. No such key is a prefix of another, so keys can be
  // concatenated, and complemented for DESC.
  virtual void AppendSortKey(const Id* row, std::string& key) = 0;
};

// Throws kUnsupported for a function IRI that it does not know.
std::unique_ptr<CompiledExpression> CompileExpression(
    const algebra::Expression& expression, ExpressionEnvironment& environment);

// The assignments of one Extend, which share the labels of BNODE(label).
class CompiledAssignments {
 public:
  virtual ~CompiledAssignments() = default;

  // Sets each variable in turn, to kNoId on an error.
  virtual void Apply(Id* row) = 0;
};

std::unique_ptr<CompiledAssignments> CompileAssignments(
    const std::vector<algebra::Assignment>& assignments,
    ExpressionEnvironment& environment);

}  // namespace trivium

#endif  // TRIVIUM_EXPRESSIONS_COMPILER_EXPRESSION_H_
