#include "executor/operators/graph_forms.h"

#include <array>
#include <map>
#include <utility>
#include <variant>

#include "absl/container/flat_hash_set.h"
#include "executor/operators/streaming.h"
#include "wcoj/participant.h"

namespace trivium {
namespace {

class Construct final : public Operator {
 public:
  Construct(const std::vector<algebra::QuadPattern>& templates,
            TermSource& terms, OperatorPtr input, const Scope& scope)
      : terms_(terms), input_(std::move(input), scope.width), scope_(scope) {
    // The template's blank nodes become columns after the solution's.
    std::map<Term, Variable> blanks;
    const auto position = [&](const algebra::Node& node) -> Position {
      const Term* term = std::get_if<Term>(&node);
      if (term == nullptr) return {.variable = std::get<Variable>(node)};
      if (!term->view().is_blank())
        return {.constant = terms.Intern(term->view())};
      return {
          .variable =
              blanks.emplace(*term, scope.width + blanks.size()).first->second};
    };
    for (const auto& [triple, graph, around_object] : templates) {
      Statement& statement = templates_.emplace_back(
          Statement{position(triple.subject), position(triple.predicate),
                    position(triple.object)});
      if (graph != algebra::Node(Term())) statement.graph = position(graph);
      for (const auto& [subject, predicate] : around_object)
        statement.around_object.push_back(
            {position(subject), position(predicate)});
    }
    row_.resize(scope.width + blanks.size());
  }

  void Open(const Id* seed) override {
    input_.Open(seed);
    next_ = templates_.size();
  }

  bool Next(Rows& out, size_t limit) override {
    for (; limit > 0; --limit) {
      if (next_ == templates_.size() && !NextSolution()) return false;
      Instantiate(templates_[next_++], out);
    }
    return true;
  }

 private:
  struct Statement {
    Position subject;
    Position predicate;
    Position object;
    std::optional<Position> graph;
    std::vector<std::array<Position, 2>> around_object;
  };

  // What would be no RDF is left out.
  void Instantiate(const Statement& statement, Rows& out) {
    const Id* row = row_.data();
    Id object = statement.object.In(row);
    for (const auto& [subject, predicate] : statement.around_object) {
      if (!IsLegal(subject.In(row), predicate.In(row), object)) return;
      object = terms_.Intern(
          Term::Triple(terms_.Decode(subject.In(row), texts_[0]),
                       terms_.Decode(predicate.In(row), texts_[1]),
                       terms_.Decode(object, texts_[2]))
              .view());
    }
    const std::array quad = {
        statement.subject.In(row), statement.predicate.In(row), object,
        statement.graph ? statement.graph->In(row) : kNoId};
    if (IsLegal(quad[0], quad[1], object) &&
        (!statement.graph || IsNode(quad[3])))
      out.Append(quad.data());
  }

  bool NextSolution() {
    const Id* solution = templates_.empty() ? nullptr : input_.Next();
    if (solution == nullptr) return false;
    scope_.interrupt->Charge(2 * kWorkOfRow * templates_.size());
    std::generate(std::copy_n(solution, scope_.width, row_.begin()), row_.end(),
                  [this] { return terms_.NewBlankNode(); });
    next_ = 0;
    return true;
  }

  bool IsNode(Id id) const {
    return id != kNoId && IsIriOrBlank(terms_.TagOf(id));
  }

  bool IsLegal(Id subject, Id predicate, Id object) const {
    return IsNode(subject) && predicate != kNoId &&
           terms_.TagOf(predicate) == TermTag::kIri && object != kNoId;
  }

  TermSource& terms_;
  RowReader input_;
  Scope scope_;
  std::vector<Statement> templates_;
  std::array<std::string, 3> texts_;
  std::vector<Id> row_;
  size_t next_ = 0;
};

class Describe final : public Operator {
 public:
  Describe(const std::vector<algebra::Node>& resources,
           const QueryPlan::Description& plan, OperatorPtr triples,
           Upcoming& upcoming, TermSource& terms, OperatorPtr input,
           const Scope& scope)
      : resources_(resources),
        plan_(plan),
        triples_(std::move(triples), scope.width),
        terms_(terms),
        input_(std::move(input), scope.width),
        scope_(scope),
        subjects_(scope.width) {
    upcoming.rows = &subjects_;
  }

  void Open(const Id* seed) override {
    input_.Open(seed);
    for (const algebra::Node& node : resources_) {
      if (const Term* term = std::get_if<Term>(&node))
        Enqueue(terms_.Intern(term->view()));
    }
  }

  bool Next(Rows& out, size_t limit) override {
    scope_.interrupt->Charge(limit);
    for (; limit > 0; --limit) {
      if (const Id* row = triples_.Next()) {
        const std::array triple = {row[plan_.subject], row[plan_.predicate],
                                   row[plan_.object]};
        if (terms_.TagOf(triple[2]) == TermTag::kBlank) Enqueue(triple[2]);
        out.Append(triple.data());
      } else if (next_subject_ < subjects_.size() || TakeSubjects()) {
        triples_.Open(subjects_[next_subject_++]);
      } else {
        return false;
      }
    }
    return true;
  }

 private:
  void Enqueue(Id node) {
    if (node != kNoId && seen_.insert(node).second) waiting_.push_back(node);
  }

  bool EnqueueSolution() {
    const Id* solution = input_.Next();
    if (solution == nullptr) return false;
    for (const algebra::Node& node : resources_) {
      if (const auto* variable = std::get_if<Variable>(&node))
        Enqueue(solution[*variable]);
    }
    return true;
  }

  bool TakeSubjects() {
    subjects_.Truncate(0);
    next_subject_ = 0;
    while (subjects_.size() < kBatchSize) {
      if (!waiting_.empty()) {
        subjects_.Append(scope_.substituted)[plan_.subject] = waiting_.back();
        waiting_.pop_back();
      } else if (!EnqueueSolution()) {
        break;
      }
    }
    return subjects_.size() > 0;
  }

  const std::vector<algebra::Node>& resources_;
  const QueryPlan::Description& plan_;
  RowReader triples_;
  TermSource& terms_;
  RowReader input_;
  Scope scope_;
  absl::flat_hash_set<Id> seen_;
  std::vector<Id> waiting_;
  Rows subjects_;  // The seeds for `triples_`.
  size_t next_subject_ = 0;
};

}  // namespace

OperatorPtr MakeConstruct(const algebra::Query& query, TermSource& terms,
                          OperatorPtr input, const Scope& scope) {
  std::vector<Variable> own = {0, 1, 2};
  if (query.names_graphs) own.push_back(3);
  return MakeDistinct(own, own.size(),
                      std::make_unique<Construct>(query.templates, terms,
                                                  std::move(input), scope),
                      *scope.workspace);
}

OperatorPtr MakeDescribe(const std::vector<algebra::Node>& resources,
                         const QueryPlan::Description& plan,
                         OperatorPtr triples, Upcoming& upcoming,
                         TermSource& terms, OperatorPtr input,
                         const Scope& scope) {
  return std::make_unique<Describe>(resources, plan, std::move(triples),
                                    upcoming, terms, std::move(input), scope);
}

}  // namespace trivium
