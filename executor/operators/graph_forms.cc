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
  Construct(const std::vector<algebra::TriplePattern>& templates,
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
    for (const auto& [subject, predicate, object] : templates) {
      templates_.push_back(
          {position(subject), position(predicate), position(object)});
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
      const auto& [subject, predicate, object] = templates_[next_++];
      const std::array triple = {subject.In(row_.data()),
                                 predicate.In(row_.data()),
                                 object.In(row_.data())};
      if (IsLegal(triple)) out.Append(triple.data());
    }
    return true;
  }

 private:
  bool NextSolution() {
    const Id* solution = templates_.empty() ? nullptr : input_.Next();
    if (solution == nullptr) return false;
    scope_.interrupt->Charge(2 * kWorkOfRow * templates_.size());
    std::generate(std::copy_n(solution, scope_.width, row_.begin()), row_.end(),
                  [this] { return terms_.NewBlankNode(); });
    next_ = 0;
    return true;
  }

  bool IsLegal(const std::array<Id, 3>& triple) const {
    return std::ranges::find(triple, kNoId) == triple.end() &&
           !IsLiteral(terms_.TagOf(triple[0])) &&
           terms_.TagOf(triple[1]) == TermTag::kIri;
  }

  TermSource& terms_;
  RowReader input_;
  Scope scope_;
  std::vector<std::array<Position, 3>> templates_;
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

OperatorPtr MakeConstruct(const std::vector<algebra::TriplePattern>& templates,
                          TermSource& terms, OperatorPtr input,
                          const Scope& scope) {
  return MakeDistinct(
      {0, 1, 2}, 3,
      std::make_unique<Construct>(templates, terms, std::move(input), scope),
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
