#ifndef TRIVIUM_EXPRESSIONS_EVALUATION_EXPRESSION_H_
#define TRIVIUM_EXPRESSIONS_EVALUATION_EXPRESSION_H_

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "expressions/compiler/compiler.h"
#include "expressions/environment.h"
#include "expressions/evaluation/id_sieve.h"
#include "expressions/vectors/cell_source.h"
#include "expressions/vectors/id_cache.h"
#include "expressions/vectors/vector_node.h"
#include "grammar/algebra.h"
#include "wcoj/columns.h"
#include "wcoj/id_ranges.h"

namespace trivium {

// An expression, ready to be evaluated on one row or on many at once. A type
// error is a result (SPARQL 1.1 Query, section 17.2), never an exception. Not
// thread-safe.
class CompiledExpression {
 public:
  // Throws kUnsupported for a function IRI that it does not know.
  CompiledExpression(const algebra::Expression& expression,
                     ExpressionEnvironment& environment);

  // The effective boolean value; false for an error.
  bool Test(const Id* row) {
    compiler_.StartSolution();
    return root_->Test(row).value_or(false);
  }
  // The value lasts until the next call.
  const expressions::Value& ValueOf(const Id* row) {
    compiler_.StartSolution();
    return root_->Evaluate(row);
  }

  // Writes the indexes of the rows that pass Test, and returns their number.
  size_t Select(const Columns& rows, uint32_t* kept);
  // Writes the id of each row's value, kNoId for an error.
  void Intern(const Columns& rows, bool loosely, Id* out);
  // A cell for each row, which lasts until the next call. `with_text` must be
  // the same in all calls; without it, a cell that has an id may lack its text.
  const expressions::Cell* CellsOf(const Columns& rows, bool with_text) {
    return CellsOf(rows, AllOf(rows.size()), with_text);
  }
  // For any of those cells, opaque ones too. It lasts until the next call.
  const expressions::Value& ValueOf(const expressions::Cell& cell,
                                    const Columns& rows, size_t index);
  // See rdf/xsd/sort_key.h.
  void AppendSortKey(const expressions::Cell& cell, const Columns& rows,
                     size_t index, std::string& key);

  // The one variable on which its value depends, if there is one.
  std::optional<algebra::Variable> sole_variable() const { return variable_; }
  // Requires that. What the order of its ids tells of Test.
  const TestedRanges& ranges();

 private:
  const expressions::Cell* CellsOf(const Columns& rows, Selection selection,
                                   bool with_text);
  // Of the rows in `selection`, which may be `kept` itself.
  size_t SelectByValue(const Columns& rows, Selection selection,
                       uint32_t* kept);

  algebra::Expression expression_;
  bool is_volatile_;
  std::optional<algebra::Variable> variable_;
  expressions::Compiler compiler_;
  expressions::NodePtr root_;

  // The rest is made when it is first needed.
  std::optional<TestedRanges> ranges_;
  std::optional<expressions::IdSieve> sieve_;
  expressions::CellSource source_;
  expressions::VectorPtr vector_;
  expressions::IdCache<Id> ids_;
  uint64_t rows_ = 0;  // That have come so far.
  std::vector<expressions::Cell> opaque_;
  std::vector<uint32_t> doubtful_;
  std::vector<uint32_t> sure_;
  std::vector<Id> row_;
  expressions::Value value_;
};

}  // namespace trivium

#endif  // TRIVIUM_EXPRESSIONS_EVALUATION_EXPRESSION_H_
