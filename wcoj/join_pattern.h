#ifndef TRIVIUM_WCOJ_JOIN_PATTERN_H_
#define TRIVIUM_WCOJ_JOIN_PATTERN_H_

#include <algorithm>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "absl/container/inlined_vector.h"
#include "absl/functional/function_ref.h"
#include "grammar/algebra.h"
#include "runtime/interrupt.h"
#include "runtime/machine.h"
#include "storage/snapshot/graph.h"
#include "wcoj/report.h"
#include "wcoj/strategy.h"

namespace trivium {

class Participant;

// An index into a row, which holds an id or kNoId for each variable.
using algebra::Variable;

// One position of a pattern: a constant, or else a variable.
struct Position {
  Id constant = kNoId;
  Variable variable = 0;

  bool is_variable() const { return constant == kNoId; }
  bool Is(Variable other) const { return is_variable() && variable == other; }
  Id In(const Id* row) const {
    return is_variable() ? row[variable] : constant;
  }
};

// A node that a graph must have as a subject (forward) or an object.
struct Anchor {
  Position node;
  Direction direction;
};

// Where a pattern runs. All of it outlives the pattern's participants.
struct JoinContext {
  const Graph& graph;
  // A row whose bound variables count as constants, as inside EXISTS.
  const Id* substituted;
  const PlanOptions& options;
  Interrupt& interrupt;
  // Whether participants will only be asked for sizes, draws, single tests and
  // listings, so that they need not prepare for a long run.
  bool probing = false;
};

// The most threads for one join or search.
inline uint32_t ThreadsOf(const PlanOptions& options) {
  // One thread takes the rows of all, which more could not outrun.
  static const auto kUsual =
      static_cast<uint32_t>(std::min<size_t>(UsableCores(), 8));
  return options.threads > 0 ? options.threads : kUsual;
}

// A position as SPARQL writes it.
using PositionText = std::function<std::string(Position)>;

// What all participants of one pattern have done, for --explain and --profile.
// Those of several threads write to it at once.
class PatternProfile {
 public:
  virtual ~PatternProfile() = default;

  // The field of the join's report that lists the entries. A literal.
  virtual std::string_view field() const = 0;
  // Each entry is `start`, which names the pattern, with more fields. Only a
  // `complete` run has actual sizes. `context` is null if the graph has varied.
  virtual std::vector<Report> Entries(const Report& start,
                                      const PositionText& text, bool complete,
                                      const JoinContext* context) const = 0;
};

// Anything that narrows the values of a join's variables, such as a triple
// pattern or a path. The planner, the orders, the reports and preemption know
// patterns through this class alone. It is constant, and may be shared.
class JoinPattern {
 public:
  using Positions = absl::InlinedVector<Position, 3>;

  virtual ~JoinPattern() = default;

  // The subject, the object, and any others. There is at least one.
  std::span<const Position> positions() const { return positions_; }
  // The subject or, backward, the object. A single position is both.
  Position Origin(Direction direction) const {
    return positions_[direction == Direction::kBackward && positions_.size() > 1
                          ? 1
                          : 0];
  }
  // Forward if the variable is the subject.
  Direction AwayFrom(Variable variable) const {
    return positions_[0].Is(variable) ? Direction::kForward
                                      : Direction::kBackward;
  }
  // Each once, in the order of the positions.
  const std::vector<Variable>& variables() const { return variables_; }

  // For one thread. `profile` is null, or from MakeProfile.
  virtual std::unique_ptr<Participant> MakeParticipant(
      const JoinContext& context, PatternProfile* profile) const = 0;

  // The rest is optional, but for Text.

  // The mean number of objects of a subject or, backward, the reverse.
  virtual double Fan(const Graph& /*graph*/, Direction /*direction*/) const {
    return 1;
  }
  // About how many subjects there are, whatever the constant ends are.
  virtual double Subjects(const Graph& graph) const {
    return static_cast<double>(graph.id_bound());
  }
  // Whether values have to be searched for. Then to test one pair can cost as
  // much as to find all, and a preempted query may find one twice.
  virtual bool searches() const { return false; }
  // If its solutions are exactly the edges of a predicate from its subject to
  // its object, that predicate.
  virtual std::optional<Position> label() const { return std::nullopt; }
  // The same if it is a constant; otherwise kNoId.
  Id predicate() const { return label().value_or(Position()).constant; }
  // If its solutions are exactly the keys of a relation, that relation.
  virtual const Relation* KeysOf(const Graph& /*graph*/) const {
    return nullptr;
  }

  // Whether the values at each end are among the keys of one stored relation.
  virtual bool HasTrie() const { return predicate() != kNoId; }

  // By these, GRAPH passes over the graphs that have no solution.
  virtual std::vector<Anchor> Anchors() const { return {}; }

  // As it stands in a report.
  virtual std::string Text(const PositionText& text) const = 0;
  virtual std::unique_ptr<PatternProfile> MakeProfile() const {
    return nullptr;
  }

 protected:
  explicit JoinPattern(Positions positions) : positions_(std::move(positions)) {
    for (const Position& position : positions_) {
      if (position.is_variable() &&
          std::ranges::count(variables_, position.variable) == 0)
        variables_.push_back(position.variable);
    }
  }

 private:
  Positions positions_;
  std::vector<Variable> variables_;
};

using JoinPatterns = std::vector<std::shared_ptr<const JoinPattern>>;

// A term's id, a new one if the store lacks it.
using TermIds = absl::FunctionRef<Id(const Term&)>;

// What the patterns of one query are made from.
class PatternCatalog {
 public:
  virtual ~PatternCatalog() = default;

  // The term's id, a new one if the store lacks it.
  virtual Id IdOf(const Term& term) = 0;
  // Null unless the query's bindings give the variable a value.
  virtual const Term* BindingOf(Variable variable) const = 0;
  // Null if the data is a server's.
  virtual const Snapshot* snapshot() const = 0;
  virtual Interrupt& interrupt() = 0;

  // What `make` gave for the first call with that key, as a query may be
  // planned in several ways.
  template <typename Value, typename Make>
  std::shared_ptr<const Value> Once(const std::string& key, Make make) {
    std::shared_ptr<const void>& value = made_[key];
    if (!value) value = make();
    return std::static_pointer_cast<const Value>(value);
  }

 private:
  std::map<std::string, std::shared_ptr<const void>> made_;
};

// Takes what is of its kind out of a basic graph pattern. Ties in planning go
// by the order of the result, which should not depend on how the query is
// written.
using PatternKind = JoinPatterns (*)(algebra::Bgp& bgp,
                                     PatternCatalog& catalog);

inline Position PositionOf(const algebra::Node& node, TermIds id_of) {
  if (const auto* variable = std::get_if<Variable>(&node))
    return {.variable = *variable};
  return {.constant = id_of(std::get<Term>(node))};
}

}  // namespace trivium

#endif  // TRIVIUM_WCOJ_JOIN_PATTERN_H_
