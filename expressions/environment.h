#ifndef TRIVIUM_EXPRESSIONS_ENVIRONMENT_H_
#define TRIVIUM_EXPRESSIONS_ENVIRONMENT_H_

#include <functional>
#include <string>

#include "grammar/algebra.h"
#include "rdf/term.h"
#include "runtime/workspace.h"
#include "storage/id.h"

namespace trivium {

// The terms of one query: the store's and those that it computes. One term has
// one id, so ids can be compared in place of terms.
class TermSource {
 public:
  virtual ~TermSource() = default;

  // The view may point into `scratch`, and otherwise lasts as long as this.
  virtual TermView Decode(Id id, std::string& scratch) const = 0;
  virtual TermTag TagOf(Id id) const = 0;
  // The term's id, a new one if need be.
  virtual Id Intern(TermView term) = 0;
  // A blank node that is neither in the store nor was made before.
  virtual Id NewBlankNode() = 0;
};

// A row is an id, or kNoId, for each of the query's variables.
using RowTest = std::function<bool(const Id* row)>;

// What expressions need from the query around them. It must outlive them.
struct ExpressionEnvironment {
  TermSource* terms = nullptr;
  const Workspace* workspace = nullptr;
  std::string base_iri;
  // The value of NOW(), in microseconds since 1970 UTC.
  int64_t now = 0;
  // Prepares the test for one EXISTS. Called only while compiling.
  std::function<RowTest(const algebra::Pattern&)> compile_exists;
};

}  // namespace trivium

#endif  // TRIVIUM_EXPRESSIONS_ENVIRONMENT_H_
