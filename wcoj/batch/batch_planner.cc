// Chooses the levels and the steps of a BatchJoin.

#include <algorithm>
#include <limits>
#include <utility>

#include "wcoj/batch/batch_join.h"

namespace trivium {
namespace {

// Planning takes cubic time.
constexpr size_t kMostVariables = 32;
// Behind lists of a greater mean size, the best order depends on the value, and
// Generic Join's cost for each value is repaid.
constexpr double kMostFan = 64;
// Generic Join solves separate parts once each. A table repeats the work of one
// for each solution of those before it, at most so often.
constexpr double kMostRepetition = 16;
// The guessed share of values that pass a condition or a second pattern.
constexpr double kPassing = 0.25;

using Variables = std::vector<Variable>;

bool Has(const Variables& variables, Variable variable) {
  return std::ranges::count(variables, variable) > 0;
}

bool HasAny(const Variables& variables, const Variables& sought) {
  return std::ranges::any_of(
      sought, [&](Variable each) { return Has(variables, each); });
}

}  // namespace

class BatchPlanner {
 public:
  // It has the patterns and conditions of the unbound variables to do, or if
  // `all`, the others too.
  BatchPlanner(const BatchSetting& setting, Variables inputs, Variables unbound,
               bool all)
      : setting_(setting),
        problem_(setting.problem),
        columns_(std::move(inputs)),
        unbound_(std::move(unbound)),
        repetitions_(columns_.size(), 1),
        ways_back_(columns_.size()),
        join_(new BatchJoin(setting)) {
    for (size_t i = 0; i < problem_.participants.size(); ++i) {
      if (all || HasAny(PatternOf(i).variables(), unbound_))
        patterns_.push_back(i);
    }
    for (const Condition& condition : problem_.conditions) {
      if (!condition.narrow && (all || HasAny(condition.variables, unbound_)))
        conditions_.push_back(&condition);
    }
    join_->levels_.push_back({Partials(columns_)});
  }

  // `are_keys` says that the inputs are keys of all their patterns. `expands`
  // says that the unbound variables are one part, which this is to count.
  std::unique_ptr<BatchJoin> Plan(bool are_keys, bool expands) && {
    if (unbound_.size() > kMostVariables ||
        !std::ranges::all_of(patterns_, [this](size_t each) {
          return IsStored(PatternOf(each));
        }))
      return nullptr;
    if (expands && !Expand(ChooseEdge(/*any=*/true))) return nullptr;
    for (size_t fresh = expands ? columns_.size() - 1 : 0;;
         fresh = columns_.size() - 1, are_keys = false) {
      if (!AddSteps(are_keys)) return nullptr;
      if (unbound_.empty())
        return patterns_.empty() ? std::move(join_) : nullptr;
      const std::optional<Edge> next = ChooseEdge(/*any=*/false);
      if (next && !are_keys) RequireKeys(fresh, next->pattern);
      if (!Expand(next)) return nullptr;
    }
  }

 private:
  // A pattern that leads from a column to an unbound variable.
  struct Edge {
    size_t pattern;
    Direction direction;
    size_t column;
    Variable to;
  };

  const JoinPattern& PatternOf(size_t index) const {
    return problem_.participants[index]->pattern();
  }
  PatternEdges EdgesOf(size_t pattern, Direction direction) const {
    return {PatternOf(pattern), direction, *problem_.graph};
  }
  void Add(PartialsStep step) {
    join_->levels_.back().steps.push_back(std::move(step));
  }

  bool IsUnbound(Position position) const {
    return position.is_variable() && Has(unbound_, position.variable);
  }
  End EndOf(Position position) const {
    const auto found = position.is_variable()
                           ? std::ranges::find(columns_, position.variable)
                           : columns_.end();
    return {position, found == columns_.end() ? End::kNoColumn
                                              : found - columns_.begin()};
  }
  bool IsStored(const JoinPattern& pattern) const {
    const std::optional<Position> label = pattern.label();
    return label ? !IsUnbound(*label) && EndOf(*label).column == End::kNoColumn
                 : pattern.KeysOf(*problem_.graph) != nullptr;
  }

  std::optional<Edge> EdgeOf(size_t pattern) const {
    for (const Direction direction :
         {Direction::kForward, Direction::kBackward}) {
      const End from = EndOf(PatternOf(pattern).Origin(direction));
      const Position to = PatternOf(pattern).Origin(Reverse(direction));
      if (from.column != End::kNoColumn && IsUnbound(to))
        return Edge{pattern, direction, from.column, to.variable};
    }
    return std::nullopt;
  }

  size_t CountPatterns(Variable variable) const {
    return std::ranges::count_if(patterns_, [&](size_t each) {
      return Has(PatternOf(each).variables(), variable);
    });
  }
  bool HasCondition(Variable variable) const {
    return std::ranges::any_of(conditions_, [&](const Condition* each) {
      return Has(each->variables, variable);
    });
  }
  // The unbound variables that patterns and conditions connect to `first`.
  Variables PartOf(Variable first) const {
    Variables part = {first};
    const auto grow = [&](const Variables& others) {
      if (!HasAny(others, part)) return;
      for (const Variable each : others) {
        if (Has(unbound_, each) && !Has(part, each)) part.push_back(each);
      }
    };
    for (size_t size = 0; size < part.size();) {
      size = part.size();
      for (const size_t pattern : patterns_)
        grow(PatternOf(pattern).variables());
      for (const Condition* condition : conditions_) grow(condition->variables);
    }
    return part;
  }

  // All that the columns so far allow, the cheap first. False if a part cannot
  // be counted.
  bool AddSteps(bool are_keys) {
    AddConditions(/*only_ranges=*/true);
    for (const size_t pattern : std::vector(patterns_)) {
      if (AddCheck(pattern)) std::erase(patterns_, pattern);
    }
    for (const size_t pattern : std::vector(patterns_)) {
      const std::optional<Edge> edge = EdgeOf(pattern);
      if (!edge || problem_.IsOutput(edge->to) || CountPatterns(edge->to) > 1 ||
          HasCondition(edge->to))
        continue;
      Add(KeyStep(setting_, EdgesOf(pattern, edge->direction), edge->column,
                  !join_->witness_, are_keys));
      std::erase(unbound_, edge->to);
      std::erase(patterns_, pattern);
    }
    AddConditions(/*only_ranges=*/false);
    // A part without solutions spares a row the others, so the cheap come
    // first.
    Variables by_fan = unbound_;
    std::ranges::stable_sort(by_fan, {},
                             [this](Variable each) { return FanInto(each); });
    for (const Variable variable : by_fan) {
      if (!Has(unbound_, variable)) continue;
      const Variables part = PartOf(variable);
      const bool has_output = std::ranges::any_of(
          part, [this](Variable each) { return problem_.IsOutput(each); });
      if (!has_output && !AddCount(part)) return false;
    }
    return true;
  }

  void AddConditions(bool only_ranges) {
    std::erase_if(conditions_, [&](const Condition* each) {
      // Of ranges, the last is that of the ids which are in no order.
      const bool is_cheap =
          each->ranges != nullptr && each->ranges->doubtful.size() <= 1 &&
          each->ranges->doubtful.size() < each->ranges->possible.size();
      if (HasAny(each->variables, unbound_) || (only_ranges && !is_cheap))
        return false;
      Add(ConditionStep(setting_, *each));
      return true;
    });
  }

  // Returns whether the pattern is wholly bound, and one of its ends is a
  // column.
  bool AddCheck(size_t index) {
    const JoinPattern& pattern = PatternOf(index);
    if (HasAny(pattern.variables(), unbound_)) return false;
    const End subject = EndOf(pattern.Origin(Direction::kForward));
    const End object = EndOf(pattern.Origin(Direction::kBackward));
    if (subject.column == End::kNoColumn && object.column == End::kNoColumn)
      return false;
    if (!pattern.label()) {
      Add(KeyStep(setting_, EdgesOf(index, Direction::kForward), subject.column,
                  false, false));
    } else if (subject.column != End::kNoColumn &&
               // Beside the last edge, the lists that it came from are at hand.
               !(subject.column + 1 == columns_.size() &&
                 last_origin_ == object.column)) {
      Add(EdgeStep(setting_, EdgesOf(index, Direction::kForward),
                   subject.column, object));
    } else {
      Add(EdgeStep(setting_, EdgesOf(index, Direction::kBackward),
                   object.column, subject));
    }
    return true;
  }

  bool AddCount(const Variables& part) {
    const std::shared_ptr<BatchJoin> inner =
        BatchPlanner(setting_, columns_, part, /*all=*/false)
            .Plan(/*are_keys=*/false, /*expands=*/true);
    if (!inner) return false;
    Add([inner, counts = std::vector<uint64_t>()](Partials& table) mutable {
      counts.resize(table.size());
      inner->Count(table.size(), table.columns(), counts.data());
      inner->witness_ ? table.KeepNonZero(counts.data())
                      : table.Weigh(counts.data());
    });
    std::erase_if(patterns_, [&](size_t each) {
      return HasAny(PatternOf(each).variables(), part);
    });
    std::erase_if(conditions_, [&](const Condition* each) {
      return HasAny(each->variables, part);
    });
    std::erase_if(unbound_, [&](Variable each) { return Has(part, each); });
    return true;
  }

  // Before a list multiplies the rows, the columns from `first` on must be keys
  // of their other patterns.
  void RequireKeys(size_t first, size_t next_pattern) {
    if (FanOf(*EdgeOf(next_pattern)) <= 1) return;
    for (const size_t pattern : patterns_) {
      const std::optional<Edge> edge = EdgeOf(pattern);
      if (edge && edge->column >= first && pattern != next_pattern)
        Add(KeyStep(setting_, EdgesOf(pattern, edge->direction), edge->column,
                    false, false));
    }
  }

  double FanOf(const Edge& edge) const {
    const Relation& relation =
        EdgesOf(edge.pattern, edge.direction).In(setting_.row);
    return static_cast<double>(relation.size_bound()) /
           static_cast<double>(std::max<uint64_t>(relation.Keys().size(), 1));
  }

  // Whether its column was reached by the same edges, in the other direction.
  bool GoesBack(const Edge& edge) const {
    return ways_back_[edge.column] ==
           &EdgesOf(edge.pattern, edge.direction).In(setting_.row);
  }

  // The least of the edges that lead from a column to the variable.
  double FanInto(Variable variable) const {
    double least = std::numeric_limits<double>::infinity();
    for (const size_t pattern : patterns_) {
      const std::optional<Edge> edge = EdgeOf(pattern);
      if (edge && edge->to == variable) least = std::min(least, FanOf(*edge));
    }
    return least;
  }

  // Whether a step could strike out a value of the edge as soon as it is bound.
  bool IsChecked(const Edge& edge) const {
    return HasCondition(edge.to) ||
           std::ranges::any_of(patterns_, [&](size_t each) {
             const Variables& own = PatternOf(each).variables();
             const auto is_unbound = [this](Variable variable) {
               return Has(unbound_, variable);
             };
             return each != edge.pattern && Has(own, edge.to) &&
                    std::ranges::count_if(own, is_unbound) == 1;
           });
  }

  // As in Generic Join, a variable of one pattern that is no output comes last,
  // unless `any` will do.
  std::optional<Edge> ChooseEdge(bool any) const {
    std::optional<Edge> best;
    double least = std::numeric_limits<double>::infinity();
    for (const size_t pattern : patterns_) {
      const std::optional<Edge> edge = EdgeOf(pattern);
      if (!edge ||
          !(any || problem_.IsOutput(edge->to) || CountPatterns(edge->to) > 1))
        continue;
      // The way there has led to hubs more often than to others.
      const double bias = GoesBack(*edge) ? FanOf(*edge) : 1;
      const double rows =
          FanOf(*edge) * bias * (IsChecked(*edge) ? kPassing : 1);
      if (rows >= least) continue;
      least = rows;
      best = edge;
    }
    return best;
  }

  bool Expand(const std::optional<Edge>& edge) {
    if (!edge) return false;
    const double fan = std::max(FanOf(*edge), 1.0);
    const bool leads_on = PartOf(edge->to).size() > 1;
    if ((leads_on && fan > kMostFan) ||
        ((leads_on || IsChecked(*edge)) &&
         repetitions_[edge->column] > kMostRepetition))
      return false;

    std::erase(patterns_, edge->pattern);
    std::vector<const Condition*> ranged;
    for (const Condition* each : conditions_) {
      if (each->ranges != nullptr && each->variables[0] == edge->to)
        ranged.push_back(each);
    }
    Expansion expansion(setting_, EdgesOf(edge->pattern, edge->direction),
                        edge->column, AlternativesFor(edge->to),
                        std::move(ranged));
    VariableProfile* profile =
        setting_.profile ? &setting_.profile->Of(edge->to, unbound_) : nullptr;
    if (profile) profile->depth = columns_.size();

    std::erase(unbound_, edge->to);
    columns_.push_back(edge->to);
    last_origin_ = edge->column;
    for (double& repetition : repetitions_) repetition *= fan;
    repetitions_.push_back(1);
    ways_back_.push_back(
        &EdgesOf(edge->pattern, Reverse(edge->direction)).In(setting_.row));
    join_->levels_.push_back(
        {Partials(columns_), std::move(expansion), {}, profile, edge->pattern});
    return true;
  }

  std::vector<Expansion::Alternative> AlternativesFor(Variable variable) const {
    std::vector<Expansion::Alternative> alternatives;
    for (const size_t index : patterns_) {
      const JoinPattern& pattern = PatternOf(index);
      if (!Has(pattern.variables(), variable)) continue;
      const Direction away = pattern.AwayFrom(variable);
      const Position other = pattern.Origin(Reverse(away));
      if (IsUnbound(other)) {
        alternatives.push_back({EdgesOf(index, away)});
      } else {
        alternatives.push_back({EdgesOf(index, Reverse(away)), EndOf(other)});
      }
    }
    return alternatives;
  }

  BatchSetting setting_;
  const JoinProblem& problem_;
  Variables columns_;
  Variables unbound_;
  // For each column, about how many rows each of its values has become.
  std::vector<double> repetitions_;
  std::vector<const Relation*> ways_back_;  // Null for an input.
  std::optional<size_t> last_origin_;  // The column that was expanded last.
  // What is left to do.
  std::vector<size_t> patterns_;
  std::vector<const Condition*> conditions_;
  std::unique_ptr<BatchJoin> join_;
};

std::unique_ptr<BatchJoin> BatchJoin::ForValues(
    const BatchSetting& setting, Variable variable,
    std::span<const Variable> part) {
  Variables others(part.begin(), part.end());
  std::erase(others, variable);
  return BatchPlanner(setting, {variable}, std::move(others), /*all=*/false)
      .Plan(/*are_keys=*/true, /*expands=*/false);
}

std::unique_ptr<BatchJoin> BatchJoin::ForSeeds(const BatchSetting& setting,
                                               Variables inputs,
                                               Variables unbound) {
  return BatchPlanner(setting, std::move(inputs), std::move(unbound),
                      /*all=*/true)
      .Plan(/*are_keys=*/false, /*expands=*/false);
}

}  // namespace trivium
