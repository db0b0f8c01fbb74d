#ifndef TRIVIUM_EXPRESSIONS_ENVIRONMENT_H_
#define TRIVIUM_EXPRESSIONS_ENVIRONMENT_H_

#include <functional>
#include <string>

#include <cstdint>
#include "grammar/algebra.h"
#include "rdf/term.h"
#include "runtime/workspace.h"
#include "storage/id.h"
#include "storage/packed/dictionary.h"
#include "wcoj/columns.h"

namespace trivium {

class Graph;

// A loose id stands for a computed term that may have other ids too. That
// spares looking the term up, where nothing compares its id.
inline constexpr Id kFirstLooseId = Id{1} << 62;
inline bool IsLoose(Id id) { return id >= kFirstLooseId && id != kNoId; }

// The upper loose ids are integers themselves.
struct IntegerId {
  static constexpr int64_t kBound = int64_t{1} << 61;
  static constexpr Id kZero = (Id{1} << 63) + kBound;

  static bool Fits(int64_t integer) {
    return -kBound <= integer && integer < kBound;
  }
  static Id Of(int64_t integer) { return kZero + integer; }
  static bool Is(Id id) { return id - (kZero - kBound) < 2 * kBound; }
  static int64_t ValueOf(Id id) { return static_cast<int64_t>(id - kZero); }
};

// The terms of one query: the store's and those that it computes. One term has
// one id that is not loose, so those can be compared in place of terms.
class TermSource {
 public:
  virtual ~TermSource() = default;

  // The view may point into `scratch`, and otherwise lasts as long as this.
  virtual TermView Decode(Id id, std::string& scratch) const = 0;
  virtual TermTag TagOf(Id id) const = 0;
  // The term's id, a new one if need be.
  virtual Id Intern(TermView term) = 0;
  // The same, but the id may be loose.
  virtual Id InternLoosely(TermView term) { return Intern(term); }
  // Of an xsd:integer.
  Id InternCount(uint64_t count, bool loosely) {
    return loosely && count < IntegerId::kBound
               ? IntegerId::Of(static_cast<int64_t>(count))
               : Intern(Term::Tagged(TermTag::kInteger, std::to_string(count))
                            .view());
  }
  // The id that is not loose. kNoId stays.
  Id Tighten(Id id) {
    if (!IsLoose(id)) return id;
    std::string scratch;
    return Intern(Decode(id, scratch));
  }
  // A blank node that is neither in the store nor was made before.
  virtual Id NewBlankNode() = 0;

  // The one that has the lowest ids. It may be empty.
  virtual const Dictionary& dictionary() const = 0;
};

// A row is an id, or kNoId, for each of the query's variables.
using RowTest = std::function<bool(const Id* row)>;

struct ExistsTest {
  RowTest one;
  // Sets `found` to 0 for the rows that fail, and only for those. It may be
  // empty, and may return false instead, if the rows must be tested singly.
  std::function<bool(const Columns& rows, uint64_t* found)> many;
};

// What expressions need from the query around them. It must outlive them.
struct ExpressionEnvironment {
  TermSource* terms = nullptr;
  const Workspace* workspace = nullptr;
  std::string base_iri;
  // The value of NOW(), in microseconds since 1970 UTC.
  int64_t now = 0;
  // If set, it is told of a likely mistake, on any thread.
  std::function<void(const std::string& message)> warn;
  // Prepares the test for one EXISTS. Called only while compiling.
  std::function<ExistsTest(const algebra::Pattern&)> compile_exists;
  // The default graph, for labels. Any thread may clone it.
  const Graph* graph = nullptr;
};

}  // namespace trivium

#endif  // TRIVIUM_EXPRESSIONS_ENVIRONMENT_H_
