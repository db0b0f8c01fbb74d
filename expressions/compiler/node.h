#ifndef TRIVIUM_EXPRESSIONS_COMPILER_NODE_H_
#define TRIVIUM_EXPRESSIONS_COMPILER_NODE_H_

#include <memory>
#include <utility>
#include <vector>

#include "expressions/environment.h"
#include "expressions/value.h"
#include "storage/id.h"

namespace trivium::expressions {

// A compiled subexpression. Test and Intern give what Evaluate implies; a node
// overrides them if it knows a shorter way.
class Node {
 public:
  virtual ~Node() = default;

  // The value lasts until the next call on this node.
  virtual const Value& Evaluate(const Id* row) = 0;
  virtual Truth Test(const Id* row) { return Evaluate(row).EffectiveBoolean(); }
  virtual Id Intern(const Id* row, TermSource& terms) {
    return Evaluate(row).Intern(terms);
  }
  // Whether the value is known to be the same for all rows.
  virtual bool IsConstant() const { return false; }
};

using NodePtr = std::unique_ptr<Node>;
using Nodes = std::vector<NodePtr>;

// A node with a boolean value, from a function Truth(const Id* row).
template <typename Function>
NodePtr MakeCondition(Function function) {
  class Condition final : public Node {
   public:
    explicit Condition(Function test) : test_(std::move(test)) {}

    const Value& Evaluate(const Id* row) override {
      value_.SetBoolean(test_(row));
      return value_;
    }
    Truth Test(const Id* row) override { return test_(row); }

   private:
    Function test_;
    Value value_;
  };
  return std::make_unique<Condition>(std::move(function));
}

}  // namespace trivium::expressions

#endif  // TRIVIUM_EXPRESSIONS_COMPILER_NODE_H_
