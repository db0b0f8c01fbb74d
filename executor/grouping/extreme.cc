#include <algorithm>
#include <string>
#include <vector>

#include "executor/grouping/set_functions.h"
#include "expressions/comparison.h"
#include "expressions/evaluation/expression.h"
#include "grammar/shape.h"

namespace trivium {
namespace {

// MIN and MAX. Of the ordered ids of a variable, it only compares the numbers.
class Extreme final : public Aggregator {
 public:
  Extreme(const algebra::Expression& argument, bool greatest,
          ExpressionEnvironment& environment)
      : argument_(argument, environment),
        is_variable_(IsVariable(argument)),
        flip_(greatest ? kNoId : 0),
        terms_(*environment.terms) {}

  void Clear() override {
    ordered_.clear();
    others_.clear();
  }

  void Add(const GroupedRows& input) override {
    if (!is_variable_) {
      const expressions::Cell* cells =
          argument_.CellsOf(input.rows, /*with_text=*/true);
      for (size_t row = 0; row < input.rows.size(); ++row)
        AddCell(input, cells[row], row);
      return;
    }
    Id* best = StatesOf(ordered_, input.group_count, kNoId);
    const Columns::Column ids = input.rows[*argument_.sole_variable()];
    const Id bound = terms_.dictionary().columns().ordered_size();
    for (size_t row = 0; row < input.rows.size(); ++row) {
      if (const Id id = ids[row]; id < bound) {
        best[input.groups[row]] =
            std::min(best[input.groups[row]], Flipped(id));
      } else if (id != kNoId) {
        AddId(input.groups[row], id);
      }
    }
  }

  void Merge(Aggregator& other, std::span<const size_t> groups,
             size_t group_count) override {
    const auto& more = static_cast<Extreme&>(other);
    Id* best = StatesOf(ordered_, group_count, kNoId);
    for (size_t i = 0; i < more.ordered_.size(); ++i)
      best[groups[i]] = std::min(best[groups[i]], more.ordered_[i]);
    for (size_t i = 0; i < more.others_.size(); ++i) {
      const Other& from = more.others_[i];
      key_ = from.key;
      if (Other* better = from.term.empty() ? nullptr : Offer(groups[i]))
        better->term = from.term;
    }
  }

  void Results(size_t first, bool loosely, std::span<Id> out) override {
    const Id* best = StatesOf(ordered_, first + out.size(), kNoId);
    for (size_t group = first; group < first + out.size(); ++group) {
      Id& result = out[group - first] =
          best[group] == kNoId ? kNoId : Flipped(best[group]);
      if (group >= others_.size() || others_[group].term.empty() ||
          (result != kNoId && AddId(group, result)))
        continue;
      const TermView term = others_[group].term.view();
      result = loosely ? terms_.InternLoosely(term) : terms_.Intern(term);
    }
  }

 private:
  struct Other {
    std::string key;
    Term term;  // Not an id, lest every passing record be interned.
  };

  // The wanted id is the least of these, and none is kNoId. It undoes itself.
  Id Flipped(Id id) const { return (id ^ flip_) + flip_; }

  // If `key_` is the group's best so far, returns the place for its term.
  Other* Offer(size_t group) {
    Other& other = StatesOf(others_, group + 1)[group];
    if (!other.term.empty() &&
        (flip_ != 0 ? key_ <= other.key : key_ >= other.key))
      return nullptr;
    other.key = key_;
    return &other;
  }

  void AddCell(const GroupedRows& input, const expressions::Cell& cell,
               size_t row) {
    // An opaque cell is evaluated only once, as it may be volatile.
    if (cell.is_opaque()) {
      AddValue(input.groups[row], argument_.ValueOf(cell, input.rows, row));
    } else if (cell.type != expressions::Cell::Type::kError) {
      key_.clear();
      argument_.AppendSortKey(cell, input.rows, row, key_);
      if (Other* better = Offer(input.groups[row]))
        better->term = Term(argument_.ValueOf(cell, input.rows, row).term());
    }
  }

  // These return whether it is the best so far.
  bool AddId(size_t group, Id id) {
    value_.SetId(id, terms_);
    return AddValue(group, value_);
  }
  bool AddValue(size_t group, const expressions::Value& value) {
    if (value.is_error()) return false;
    key_.clear();
    expressions::AppendSortKey(value, key_);
    Other* better = Offer(group);
    if (better != nullptr) better->term = Term(value.term());
    return better != nullptr;
  }

  CompiledExpression argument_;
  bool is_variable_;
  Id flip_;
  TermSource& terms_;
  std::vector<Id> ordered_;  // Flipped.
  std::vector<Other> others_;
  std::string key_;
  expressions::Value value_;
};

}  // namespace

std::unique_ptr<Aggregator> MakeExtreme(const algebra::Expression& argument,
                                        bool greatest,
                                        ExpressionEnvironment& environment) {
  return std::make_unique<Extreme>(argument, greatest, environment);
}

}  // namespace trivium
