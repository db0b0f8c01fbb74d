#ifndef TRIVIUM_EXPRESSIONS_COMPILER_COMPILER_H_
#define TRIVIUM_EXPRESSIONS_COMPILER_COMPILER_H_

#include <span>
#include <string>

#include <map>
#include "expressions/compiler/node.h"
#include "expressions/environment.h"
#include "expressions/functions/functions.h"
#include "grammar/algebra.h"
#include "runtime/safe_hash.h"

namespace trivium::expressions {

// Turns expressions into nodes. It must outlive them, as it keeps the blank
// nodes that they have made for the current solution.
class Compiler {
 public:
  explicit Compiler(ExpressionEnvironment& environment)
      : environment_(environment) {}
  Compiler(const Compiler&) = delete;
  Compiler& operator=(const Compiler&) = delete;

  NodePtr Compile(const algebra::Expression& expression);
  Nodes CompileAll(std::span<const algebra::Expression> expressions);

  // From now on BNODE(label) gives new blank nodes.
  void StartSolution() {
    if (!blank_nodes_.empty()) blank_nodes_.clear();
  }

  // What a call that is strict applies to its arguments. Requires that it is
  // not volatile.
  Function FunctionOf(const algebra::Expression& call) const;
  // That of an EXISTS which has been compiled.
  const ExistsTest& TestOf(const algebra::Expression& exists) const {
    return exists_.at(exists.pattern.get());
  }

  const ExpressionEnvironment& environment() const { return environment_; }
  Interrupt& interrupt() const { return environment_.workspace->interrupt; }
  TermSource& terms() const { return *environment_.terms; }

 private:
  NodePtr CompileBuiltIn(const algebra::Expression& call);
  Function BlankNodeFunction();

  ExpressionEnvironment& environment_;
  SafeHashMap<std::string, Id> blank_nodes_;
  std::map<const algebra::Pattern*, ExistsTest> exists_;
};

}  // namespace trivium::expressions

#endif  // TRIVIUM_EXPRESSIONS_COMPILER_COMPILER_H_
