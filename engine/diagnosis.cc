#include "engine/diagnosis.h"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <set>
#include <utility>
#include <variant>

#include "engine/execution.h"
#include "engine/nearest.h"
#include "fmt/format.h"
#include "grammar/shape.h"
#include "grammar/variable_analysis.h"
#include "planner/filter_rewrite.h"
#include "rdf/triple_term.h"
#include "rdf/writers/term_text.h"

namespace trivium {
namespace {

using algebra::Expression;
using algebra::MakePattern;
using algebra::PatternPtr;

// So many of each are looked into.
constexpr size_t kMostMissing = 3;
constexpr size_t kMostTests = 8;
// A filter that fails on so many rows is taken to fail on all.
constexpr uint64_t kMostRows = 1000;
// The work between two polls of an Interrupt, over the share that a trial gets.
constexpr uint64_t kWorkForOnePoll = 1'000'000;
constexpr uint64_t kLeastPolls = 2;

// Collects what the patterns that a solution must match ask for.
struct Survey {
  struct Test {
    PatternPtr input;  // Within its GRAPH, if it has one.
    Expression condition;
    std::string text;
  };

  void Add(const PatternPtr& pattern) { std::visit(*this, pattern->node); }

  void AddIri(const algebra::Node& node) {
    const Term* term = std::get_if<Term>(&node);
    if (term == nullptr) return;
    ForEachAtom(term->view(), [this](TermView atom) {
      if (atom.is_iri() && !algebra::IsReserved(atom)) iris.emplace_back(atom);
    });
  }

  void AddIris(const algebra::Path& path) {
    if (path.kind == algebra::Path::Kind::kLink) AddIri(path.iris[0]);
    for (const algebra::Path& operand : path.operands) AddIris(operand);
  }

  void operator()(const algebra::PathPattern& pattern) {
    reads_default_graph |= graph == nullptr;
    AddIri(pattern.subject);
    AddIris(pattern.path);
    AddIri(pattern.object);
  }

  void operator()(const algebra::Bgp& bgp) {
    reads_default_graph |= graph == nullptr && !bgp.triples.empty();
    for (const auto& [subject, predicate, object] : bgp.triples) {
      for (const algebra::Node* node : {&subject, &predicate, &object})
        AddIri(*node);
    }
    for (const algebra::PathPattern& path : bgp.paths) (*this)(path);
  }

  void operator()(const algebra::ShortestPaths& block) {
    (*this)(block.pattern);
  }

  void operator()(const algebra::Values& values) {
    for (const std::vector<Term>& row : values.rows) {
      if (values.rows.size() <= kMostMissing)
        std::ranges::for_each(row, [this](const Term& term) { AddIri(term); });
    }
  }

  void operator()(const algebra::Service& /*service*/) { ++services; }

  void operator()(const algebra::Included& included) {
    // No trial is made above it, as it may call a server.
    ++services;
    if (!definitions.insert(included.definition).second) return;
    const algebra::Node* outer = std::exchange(graph, nullptr);
    Add(included.definition);
    graph = outer;
  }

  void operator()(const algebra::Graph& named) {
    AddIri(named.name);
    const algebra::Node* outer = std::exchange(graph, &named.name);
    Add(named.input);
    graph = outer;
  }

  void operator()(const algebra::Filter& filter) {
    const size_t before = services;
    Add(filter.input);
    if (services > before) return;
    const PatternPtr input =
        graph ? MakePattern(algebra::Graph{*graph, filter.input})
              : filter.input;
    for (size_t i = 0; i < filter.written.size(); ++i) {
      std::vector<Expression> conjuncts;
      AddConjuncts(filter.conditions[i], conjuncts);
      for (Expression& each : conjuncts) {
        if (HasExists(each)) continue;
        tests.push_back(
            {input, std::move(each),
             (conjuncts.size() > 1 ? "a part of FILTER " : "FILTER ") +
                 filter.written[i]});
      }
    }
  }

  void operator()(const algebra::Lateral& lateral) {
    const size_t before = services;
    Add(lateral.left);
    const size_t first = tests.size();
    const bool calls = services > before;
    Add(lateral.right);
    if (calls || graph != nullptr) tests.resize(first);
    for (Test& test : std::span(tests).subspan(first))
      test.input = MakePattern(algebra::Lateral{lateral.left, test.input});
  }

  template <typename Node>
  void operator()(const Node& node) {
    if constexpr (requires { node.operands; }) {
      for (const PatternPtr& operand : node.operands) Add(operand);
    } else if constexpr (requires { node.left; }) {
      Add(node.left);
      // Of the right side, it matters only whether a trial would call a server.
      Survey right = {.definitions = definitions};
      right.Add(node.right);
      services += right.services;
      definitions = std::move(right.definitions);
    } else {
      Add(node.input);
    }
  }

  const algebra::Node* graph = nullptr;
  size_t services = 0;
  bool reads_default_graph = false;
  std::vector<Term> iris;
  std::vector<Test> tests;
  std::set<PatternPtr> definitions;  // Those that it has been through.
};

std::string MissingWarning(const Term& iri, const Snapshot& snapshot) {
  const std::string_view text = iri.view().value();
  if (text.starts_with(algebra::ShortestPaths::kNamespace))
    return fmt::format(
        "<{:.200}> has a meaning only within SERVICE path:shortest or "
        "path:allShortest",
        text);
  const std::optional<std::string> nearest = NearestIri(text, snapshot);
  return fmt::format(
      "the store lacks <{:.200}>{}", text,
      nearest ? fmt::format("; the nearest that it has is <{:.200}>", *nearest)
              : "");
}

// Evaluates a condition on the first rows of its input.
class Trial {
 public:
  Trial(const EmptyRun& run, const Survey::Test& test, uint64_t& polls_left)
      : run_(run),
        test_(test),
        options_(run.options),
        read_(VariableAnalysis().Of(test.condition).list()) {
    options_.plan.threads = 1;
    options_.allowed_hosts.emplace();
    options_.should_stop = [&polls_left] {
      if (polls_left > 0) --polls_left;
      return polls_left == 0;
    };
  }

  // Nothing unless it is an error on all of them.
  std::optional<std::string> Warning() {
    // Without a mistake, the first row nearly always shows that.
    if (ErrorsIn(1) == 0) return std::nullopt;
    const uint64_t rows = ErrorsIn(kMostRows);
    if (rows == 0) return std::nullopt;
    return fmt::format("{} is a type error on {}{}", test_.text,
                       rows == kMostRows
                           ? fmt::format("each of its first {} rows", rows)
                           : "every row",
                       example_);
  }

 private:
  // The number of rows, or 0 if it has a value on one.
  uint64_t ErrorsIn(uint64_t limit) {
    algebra::Query query = {.variables = run_.query.variables,
                            .selected = read_,
                            .dataset = run_.query.dataset,
                            .base_iri = run_.query.base_iri};
    const Variable outcome = query.NewVariable();
    query.selected.push_back(outcome);
    query.pattern = MakePattern(algebra::Slice{
        MakePattern(algebra::Project{
            MakePattern(algebra::Extend{
                test_.input,
                {{outcome,
                  CallOf(algebra::Function::kNot, {test_.condition})}}}),
            query.selected}),
        0, limit});
    uint64_t rows = 0;
    for (Execution execution(run_.snapshot, std::move(query), options_,
                             nullptr);
         execution.NextBatch();) {
      const std::span<const TermView> cells = execution.cells();
      for (size_t row = 1; row <= execution.rows(); ++row) {
        if (!cells[row * (read_.size() + 1) - 1].empty()) return 0;
      }
      if (rows == 0) example_ = Example(cells);
      rows += execution.rows();
    }
    return rows;
  }

  std::string Example(std::span<const TermView> row) const {
    constexpr size_t kMostValues = 3;
    std::string text;
    for (size_t i = 0; i < std::min(read_.size(), kMostValues); ++i) {
      text += fmt::format("{} ?{} is {:.200}", i == 0 ? ", as when" : " and",
                          run_.query.variables[read_[i]],
                          row[i].empty() ? "unbound" : TurtleText(row[i]));
    }
    return text;
  }

  const EmptyRun& run_;
  const Survey::Test& test_;
  QueryOptions options_;
  std::vector<Variable> read_;
  std::string example_;
};

}  // namespace

bool IsOneGroup(const algebra::Query& query) {
  for (const algebra::Pattern* pattern = query.pattern.get();
       pattern != nullptr;) {
    if (const auto* group = std::get_if<algebra::Group>(&pattern->node))
      return group->keys.empty() && query.form == algebra::Query::Form::kSelect;
    pattern = std::visit(
        [](const auto& node) -> const algebra::Pattern* {
          if constexpr (requires { node.input; }) return node.input.get();
          return nullptr;
        },
        pattern->node);
  }
  return false;
}

std::string UnboundWarning(const algebra::Query& query,
                           algebra::Variable variable) {
  std::vector<std::string> others;
  for (algebra::Variable each = 0; each < query.variables.size(); ++each) {
    if (std::ranges::count(query.never_bound, each) == 0)
      others.push_back(query.variables[each]);
  }
  const std::string& name = query.variables[variable];
  const std::optional<std::string> nearest = NearestName(name, others);
  return fmt::format(
      "?{:.200} is selected, but nothing binds it{}", name,
      nearest ? fmt::format("; the query has ?{:.200}", *nearest) : "");
}

std::vector<std::string> Diagnose(const EmptyRun& run) {
  Survey survey;
  survey.Add(run.query.pattern);
  for (const algebra::Node& node : run.query.described) survey.AddIri(node);
  survey.reads_default_graph |= !run.query.described.empty();
  const std::optional<algebra::Dataset> clauses =
      DescribeDataset(run.query, run.options);
  if (clauses) {
    for (const Term& name : clauses->default_graphs) survey.AddIri(name);
  }

  std::vector<std::string> causes;
  for (const Term& iri : survey.iris) {
    if (causes.size() < kMostMissing &&
        run.snapshot->dictionary().Find(iri.view()) == kNoId)
      causes.push_back(MissingWarning(iri, *run.snapshot));
  }
  if (survey.reads_default_graph && !clauses &&
      run.dataset.stored_graphs().size() > 0 &&
      run.dataset.default_graph().Predicates().empty()) {
    causes.emplace_back(
        "the default graph is empty, and all triples are in named graphs: use "
        "GRAPH, FROM or --union-default-graph");
  }
  survey.tests.resize(std::min(survey.tests.size(), kMostTests));
  uint64_t polls = kLeastPolls + 1 + run.work / kWorkForOnePoll;
  try {
    for (const Survey::Test& test : survey.tests) {
      if (auto warning = Trial(run, test, polls).Warning())
        causes.push_back(*std::move(warning));
    }
  } catch (const Error&) {  // NOLINT(bugprone-empty-catch)
    // The answer stands, whatever has ended a trial.
  }
  return causes;
}

}  // namespace trivium
