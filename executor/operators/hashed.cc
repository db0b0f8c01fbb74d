#include "executor/operators/hashed.h"

#include <map>
#include <utility>
#include <vector>

#include "executor/spill/key_numbering.h"

namespace trivium {
namespace {

constexpr size_t kEnd = ~size_t{0};

class Hashed final : public Operator {
 public:
  Hashed(const PatternVariables& variables, OperatorPtr input,
         const Scope& scope)
      : variables_(variables),
        input_(std::move(input)),
        scope_(scope),
        rows_(scope.width) {}

  void Open(const Id* seed) override {
    if (IsStale()) Restart();
    seed_ = seed;
    key_.clear();
    for (const Variable variable : variables_.certain.list()) {
      if (seed[variable] != kNoId && scope_.substituted[variable] == kNoId) {
        key_.push_back(variable);
      }
    }
    index_ = key_.empty() ? nullptr : &IndexOnKey();
    next_ = 0;
    if (index_ != nullptr) {
      const size_t number = index_->keys.Find(seed);
      next_ = number == KeyNumbering::kAbsent ? kEnd : index_->first[number];
    }
  }

  bool Next(Rows& out, size_t limit) override {
    // Without a key, the input is read only as far as anyone looks.
    if (index_ == nullptr && next_ == rows_.size() && more_) {
      more_ = input_->Next(rows_, limit);
    }
    size_t seen = 0;
    for (; seen < limit && next_ < rows_.size(); ++seen) {
      Emit(rows_[next_], out);
      next_ = index_ == nullptr ? next_ + 1 : index_->next[next_];
    }
    scope_.interrupt->Charge(1 + seen);
    return more_ || next_ < rows_.size();
  }

 private:
  // Rows with one key are chained.
  struct Index {
    KeyNumbering keys;
    std::vector<size_t> first;
    std::vector<size_t> next;
  };

  bool IsStale() const {
    return substituted_.empty() || version_ != scope_.active->version ||
           std::ranges::any_of(
               variables_.mentioned.list(), [&](Variable variable) {
                 return substituted_[variable] != scope_.substituted[variable];
               });
  }

  void Restart() {
    version_ = scope_.active->version;
    substituted_.assign(scope_.substituted, scope_.substituted + scope_.width);
    input_->Open(substituted_.data());
    more_ = true;
    rows_.Truncate(0);
    indexes_.clear();
  }

  const Index& IndexOnKey() {
    if (const auto known = indexes_.find(key_); known != indexes_.end()) {
      return known->second;
    }
    while (more_) more_ = input_->Next(rows_, kBatchSize);
    Index index{KeyNumbering(key_), {}, std::vector<size_t>(rows_.size())};
    for (size_t row = rows_.size(); row-- > 0;) {
      scope_.interrupt->Charge(kWorkOfRow);
      const size_t number = index.keys.Number(rows_[row]);
      if (number == index.first.size()) index.first.push_back(kEnd);
      index.next[row] = std::exchange(index.first[number], row);
    }
    return indexes_.emplace(key_, std::move(index)).first->second;
  }

  void Emit(const Id* stored, Rows& out) const {
    Id* row = out.Append(scope_.substituted);
    for (const Variable variable : variables_.possible.list()) {
      row[variable] = stored[variable];
    }
    if (!Compatible(row, seed_, scope_.width)) out.Truncate(out.size() - 1);
  }

  const PatternVariables& variables_;
  OperatorPtr input_;
  Scope scope_;
  // What the rows were computed under.
  uint64_t version_ = 0;
  std::vector<Id> substituted_;
  Rows rows_;
  bool more_ = false;
  std::map<std::vector<Variable>, Index> indexes_;
  const Id* seed_ = nullptr;
  std::vector<Variable> key_;
  const Index* index_ = nullptr;
  size_t next_ = 0;
};

}  // namespace

OperatorPtr MakeHashed(const Plan::Hashed& plan, OperatorPtr input,
                       const Scope& scope) {
  return std::make_unique<Hashed>(plan.variables, std::move(input), scope);
}

}  // namespace trivium
