// The SPARQL algebra (SPARQL 1.2 Query, section 18). Plain immutable data.

#ifndef TRIVIUM_GRAMMAR_ALGEBRA_H_
#define TRIVIUM_GRAMMAR_ALGEBRA_H_

#include <algorithm>
#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "rdf/prefixes.h"
#include "rdf/term.h"

namespace trivium::algebra {

// An index into Query::variables. Blank nodes in patterns are variables too,
// and a variable that a subquery does not project has an index of its own, so
// equal indexes always mean the same variable.
using Variable = uint32_t;

using Node = std::variant<Variable, Term>;

struct Pattern;
using PatternPtr = std::shared_ptr<const Pattern>;

struct Path {
  enum class Kind {
    kLink,        // One of `iris`.
    kNegatedSet,  // Any number of `iris`; always forward.
    kInverse,     // This and the next four: one operand.
    kZeroOrMore,
    kOneOrMore,
    kZeroOrOne,
    kRepeat,    // As often as `counts` say. Each pair matches once.
    kSequence,  // This and the next: two or more operands.
    kAlternative,
  };
  static constexpr uint64_t kUnbounded = ~uint64_t{0};
  struct Counts {
    uint64_t least = 1;
    uint64_t most = 1;  // Not less.
  };

  Kind kind = Kind::kLink;
  std::vector<Term> iris;
  std::vector<Path> operands;
  Counts counts;
};

// The path as a set of pairs, which a sequence or an alternative is not.
inline Path EachPairOnce(const Path& path) {
  return {.kind = Path::Kind::kRepeat, .operands = {path}};
}

// clang-format off
enum class Function {
  // Two or more operands.
  kOr, kAnd,
  // The first operand is tested against the others.
  kIn, kNotIn,
  kNot, kEqual, kNotEqual, kLess, kLessOrEqual, kGreater, kGreaterOrEqual,
  kAdd, kSubtract, kMultiply, kDivide, kUnaryPlus, kUnaryMinus,
  kBound, kIf, kCoalesce, kSameTerm,
  kIsIri, kIsBlank, kIsLiteral, kIsNumeric, kStr, kLang, kDatatype, kIri,
  kBnode, kStrDt, kStrLang, kUuid, kStrUuid,
  kLangDir, kHasLang, kHasLangDir, kStrLangDir,
  kTriple, kIsTriple, kSubject, kPredicate, kObject,
  kStrLen, kSubstr, kUcase, kLcase, kStrStarts, kStrEnds, kContains, kStrBefore,
  kStrAfter, kEncodeForUri, kConcat, kLangMatches, kRegex, kReplace,
  kAbs, kRound, kCeil, kFloor, kRand,
  kNow, kYear, kMonth, kDay, kHours, kMinutes, kSeconds, kTimezone, kTz,
  kAdjust,
  kMd5, kSha1, kSha256, kSha384, kSha512,
};
// clang-format on

struct Expression {
  enum class Kind {
    kVariable,  // `variable`
    kConstant,  // `term`
    kBuiltIn,   // `function` of `operands`
    kIriCall,   // The function or cast named by `term`, of `operands`.
    kExists,    // `pattern`; NOT EXISTS is kNot of this.
  };
  Kind kind = Kind::kConstant;
  Variable variable = 0;
  Term term;
  Function function = Function::kOr;
  std::vector<Expression> operands;
  PatternPtr pattern;
};

struct Aggregate {
  enum class Kind { kCount, kSum, kMin, kMax, kAvg, kSample, kGroupConcat };
  Kind kind = Kind::kCount;
  bool distinct = false;
  std::optional<Expression> argument;  // None for COUNT(*).
  // For COUNT(DISTINCT *): the named variables that are in scope.
  std::vector<Variable> star;
  std::string separator = " ";
  Variable result = 0;
};

struct TriplePattern {
  Node subject;
  Node predicate;
  Node object;
};

// Whether it is an IRI that has a meaning of its own in patterns.
inline bool IsReserved(TermView term) {
  return term.is_iri() && (term.value().starts_with("urn:trivium:triple:") ||
                           term.value().starts_with("urn:trivium:text:"));
}

// In a pattern, <<( ?s ?p ?o )>> becomes an unnamed variable. That is the
// subject of three more triple patterns, whose predicates are these.
inline constexpr std::array<std::string_view, 3> kPartIris = {
    "urn:trivium:triple:subject", "urn:trivium:triple:predicate",
    "urn:trivium:triple:object"};

// A statement in a template. Blank nodes are terms. An empty term for the graph
// is the default graph.
struct QuadPattern {
  template <typename Visit>
  void ForEachNode(Visit visit) const {
    for (const Node* node :
         {&triple.subject, &triple.predicate, &triple.object, &graph})
      visit(*node);
    for (const auto& [subject, predicate] : around_object) {
      visit(subject);
      visit(predicate);
    }
  }

  TriplePattern triple;
  Node graph = Term();
  // The object is wrapped in a triple term with each of these subjects and
  // predicates in turn. A triple term without variables or blank nodes is a
  // plain term instead.
  std::vector<std::array<Node, 2>> around_object;
};

// Never a bare link, which is a TriplePattern; otherwise as it was written.
struct PathPattern {
  Node subject;
  Path path;
  Node object;
};

// With no patterns, this has one empty solution.
struct Bgp {
  std::vector<TriplePattern> triples;
  std::vector<PathPattern> paths;
};

struct Join {
  std::vector<PatternPtr> operands;
};

struct Union {
  std::vector<PatternPtr> operands;
};

struct LeftJoin {
  PatternPtr left;
  PatternPtr right;
  std::vector<Expression> conditions;
};

struct Minus {
  PatternPtr left;
  PatternPtr right;
  // If so, the sides share a variable even while it stands for a constant.
  bool in_lateral = false;
};

// The right side is evaluated for each solution of the left, whose values it
// has as constants.
struct Lateral {
  PatternPtr left;
  PatternPtr right;
};

struct Filter {
  PatternPtr input;
  std::vector<Expression> conditions;
  std::vector<std::string>
      written;  // For each condition of a FILTER, its text.
};

struct Assignment {
  Variable variable = 0;
  Expression expression;
};

// A run of BINDs, or the expressions of one SELECT. Each sees those before it.
// A variable that the input binds may only be assigned a COALESCE that starts
// with it.
struct Extend {
  PatternPtr input;
  std::vector<Assignment> assignments;
};

struct Values {
  std::vector<Variable> variables;
  std::vector<std::vector<Term>> rows;  // An empty term is UNDEF.
};

struct Graph {
  Node name;
  PatternPtr input;
};

struct Service {
  Node endpoint;
  bool silent = false;
  PatternPtr input;
  // The input as it was written, in its braces, and the BASE and PREFIX
  // declarations that it needs.
  std::string text;
  std::string prologue;
  // The server may bind them all, by extensions of its own.
  std::vector<Variable> in_scope;
  size_t offset = 0;  // Of its name in the request, for a PlacedError.
};

// The solutions of a named subquery, which runs once and in the default graph,
// however often it is included. Walks over a pattern do not enter it.
struct Included {
  PatternPtr definition;
  std::vector<Variable> columns;    // Those that it projects.
  std::vector<Variable> variables;  // What they stand for here.
};

// SERVICE path:shortest or path:allShortest, which is no call of a server.
struct ShortestPaths {
  // From kIndex on, they are of one edge.
  enum Output { kLength, kNumber, kIndex, kFrom, kTo, kPredicate, kInverse };
  using Outputs = std::array<std::optional<Variable>, kInverse + 1>;

  static constexpr std::string_view kNamespace = "urn:trivium:path:";
  static constexpr std::string_view kOneName = "shortest";
  static constexpr std::string_view kAllName = "allShortest";
  static constexpr std::array<std::string_view, kInverse + 1> kOutputNames = {
      "length", "number", "index", "from", "to", "predicate", "inverse"};

  // Then there is a solution for each edge of a path.
  static bool HasEdges(const Outputs& outputs) {
    return std::any_of(outputs.begin() + kIndex, outputs.end(),
                       [](auto each) { return each.has_value(); });
  }

  PathPattern pattern;  // Its path may be a bare link.
  bool all = false;
  Outputs outputs;  // They differ from each other and from the ends.
};

// Its solutions bind the keys and the aggregates' results and nothing else. A
// key that is an expression is assigned by an Extend below. With no keys there
// is one group, even of no solutions.
struct Group {
  PatternPtr input;
  std::vector<Variable> keys;
  std::vector<Aggregate> aggregates;
};

struct OrderCondition {
  Expression expression;
  bool descending = false;
};

struct OrderBy {
  PatternPtr input;
  std::vector<OrderCondition> conditions;
};

struct Project {
  PatternPtr input;
  std::vector<Variable> variables;
};

// Always directly above a Project. REDUCED is a Distinct too.
struct Distinct {
  PatternPtr input;
};

struct Slice {
  PatternPtr input;
  uint64_t offset = 0;
  std::optional<uint64_t> limit;
};

struct Pattern {
  std::variant<Bgp, Join, Union, LeftJoin, Minus, Lateral, Filter, Extend,
               Values, Graph, Service, Included, ShortestPaths, Group, OrderBy,
               Project, Distinct, Slice>
      node;
};

template <typename Alternative>
PatternPtr MakePattern(Alternative node) {
  return std::make_shared<const Pattern>(Pattern{std::move(node)});
}

// The IRIs of FROM and FROM NAMED.
struct Dataset {
  std::vector<Term> default_graphs;
  std::vector<Term> named_graphs;
  // For WITH, which leaves all of the store's named graphs in place.
  bool keeps_named_graphs = false;
};

struct Query {
  enum class Form { kSelect, kAsk, kConstruct, kDescribe };

  // One without a name.
  Variable NewVariable() {
    variables.emplace_back();
    return variables.size() - 1;
  }

  Form form = Form::kSelect;
  // Names without the "?". Empty for a variable that the user did not name.
  std::vector<std::string> variables;
  // With the solution modifiers. Only SELECT has a Project at the top.
  PatternPtr pattern;
  std::vector<Variable> selected;      // SELECT, in column order.
  std::vector<QuadPattern> templates;  // CONSTRUCT
  bool names_graphs = false;           // Whether its template has a GRAPH.
  // Those that are selected, but that nothing can bind.
  std::vector<Variable> never_bound;
  std::vector<Node> described;  // DESCRIBE, with * expanded.
  std::optional<Dataset> dataset;
  std::string base_iri;  // Empty if there is none.
  Prefixes prefixes;     // Those that it declares or uses.
};

}  // namespace trivium::algebra

#endif  // TRIVIUM_GRAMMAR_ALGEBRA_H_
