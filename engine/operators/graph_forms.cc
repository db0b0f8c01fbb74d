#include "engine/operators/graph_forms.h"

#include <array>
#include <map>
#include <utility>
#include <variant>

#include "absl/container/flat_hash_set.h"
#include "engine/operators/key_numbering.h"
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
    seen_.Clear();
    next_ = templates_.size();
  }

  bool Next(Rows& out, size_t limit) override {
    for (; limit > 0; --limit) {
      if (next_ == templates_.size() && !NextSolution()) return false;
      const auto& [subject, predicate, object] = templates_[next_++];
      const std::array triple = {subject.In(row_.data()),
                                 predicate.In(row_.data()),
                                 object.In(row_.data())};
      if (IsLegal(triple) && seen_.Insert(triple.data()))
        out.Append(triple.data());
    }
    return true;
  }

 private:
  bool NextSolution() {
    const Id* solution = templates_.empty() ? nullptr : input_.Next();
    if (solution == nullptr) return false;
    scope_.interrupt->Charge(8 * templates_.size());
    std::generate(std::copy_n(solution, scope_.width, row_.begin()), row_.end(),
                  [this] { return terms_.NewBlankNode(); });
    next_ = 0;
    return true;
  }

  bool IsLegal(const std::array<Id, 3>& triple) const {
    return std::ranges::find(triple, kNoId) == triple.end() &&
           terms_.TagOf(triple[0]) < TermTag::kString &&
           terms_.TagOf(triple[1]) == TermTag::kIri;
  }

  TermSource& terms_;
  RowReader input_;
  Scope scope_;
  std::vector<std::array<Position, 3>> templates_;
  std::vector<Id> row_;
  size_t next_ = 0;
  KeyNumbering seen_{{0, 1, 2}};
};

class Describe final : public Operator {
 public:
  Describe(const std::vector<algebra::Node>& resources, TermSource& terms,
           OperatorPtr input, const Scope& scope)
      : resources_(resources),
        terms_(terms),
        input_(std::move(input), scope.width),
        graph_(*scope.active->graph),
        interrupt_(*scope.interrupt) {}

  void Open(const Id* seed) override {
    input_.Open(seed);
    for (const algebra::Node& node : resources_) {
      if (const Term* term = std::get_if<Term>(&node))
        Enqueue(terms_.Intern(term->view()));
    }
  }

  bool Next(Rows& out, size_t limit) override {
    interrupt_.Charge(limit);
    for (; limit > 0; --limit) {
      if (next_object_ < objects_.size()) {
        triple_[2] = objects_[next_object_++];
        if (terms_.TagOf(triple_[2]) == TermTag::kBlank) Enqueue(triple_[2]);
        out.Append(triple_.data());
      } else if (next_predicate_ < predicates_.size()) {
        triple_[1] = predicates_[next_predicate_++];
        objects_ =
            graph_.Edges(triple_[1], Direction::kForward).Values(triple_[0]);
        next_object_ = 0;
      } else if (!waiting_.empty()) {
        triple_[0] = waiting_.back();
        waiting_.pop_back();
        predicates_ =
            graph_.NodePredicates(Direction::kForward).Values(triple_[0]);
        next_predicate_ = 0;
      } else if (!EnqueueSolution()) {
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

  const std::vector<algebra::Node>& resources_;
  TermSource& terms_;
  RowReader input_;
  const Graph& graph_;
  Interrupt& interrupt_;
  absl::flat_hash_set<Id> seen_;
  std::vector<Id> waiting_;
  std::array<Id, 3> triple_ = {};
  IdSet predicates_;
  uint64_t next_predicate_ = 0;
  IdSet objects_;
  uint64_t next_object_ = 0;
};

}  // namespace

OperatorPtr MakeConstruct(const std::vector<algebra::TriplePattern>& templates,
                          TermSource& terms, OperatorPtr input,
                          const Scope& scope) {
  return std::make_unique<Construct>(templates, terms, std::move(input), scope);
}

OperatorPtr MakeDescribe(const std::vector<algebra::Node>& resources,
                         TermSource& terms, OperatorPtr input,
                         const Scope& scope) {
  return std::make_unique<Describe>(resources, terms, std::move(input), scope);
}

}  // namespace trivium
