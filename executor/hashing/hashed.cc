#include "executor/hashing/hashed.h"

#include <algorithm>
#include <map>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "executor/hashing/comparison_keys.h"
#include "executor/hashing/row_index.h"

namespace trivium {
namespace {

// Rows get an index for each way in which they leave variables of a key
// unbound. Further such variables are only tested.
constexpr size_t kMostUncertain = 6;

class Hashed final : public Operator {
 public:
  Hashed(const Plan::Hashed& plan, ExpressionEnvironment& environment,
         OperatorPtr input, const Scope& scope)
      : variables_(plan.variables),
        is_fixed_(plan.is_fixed),
        input_(std::move(input)),
        scope_(scope),
        memory_(scope.workspace->spill_bytes, scope.workspace->directory),
        rows_(scope.width, &memory_) {
    if (plan.comparison) comparison_.emplace(*plan.comparison, environment);
  }

  void Open(const Id* seed) override {
    if (IsStale()) Restart();
    seed_ = seed;
    key_.clear();
    for (const Variable variable : variables_.possible.list()) {
      if (seed[variable] != kNoId &&
          (is_fixed_ || scope_.substituted[variable] == kNoId))
        key_.push_back(variable);
    }
    next_ = 0;
    found_.clear();
    is_indexed_ = !key_.empty() || comparison_;
    if (!is_indexed_) return;
    const std::vector<RowIndex>& indexes = IndexesOnKey();
    const ComparisonKeys::Range range =
        comparison_ ? comparison_->RangeOf({seed, scope_.width, 1})
                    : ComparisonKeys::Range{0, 0};
    scope_.interrupt->Charge(kWorkOfRow * (1 + indexes.size()));
    for (const RowIndex& index : indexes) {
      if (const auto entries = index.Find(seed, range); !entries.empty())
        found_.push_back(entries);
    }
  }

  bool Next(Rows& out, size_t limit) override {
    size_t seen = 0;
    if (is_indexed_) {
      for (; seen < limit && !found_.empty(); ++seen) {
        std::span<const RowIndex::Entry>& entries = found_.back();
        Emit(rows_[entries.front().row], out);
        entries = entries.subspan(1);
        if (entries.empty()) found_.pop_back();
      }
    } else {
      // The input is read only as far as anyone looks.
      if (next_ == rows_.size() && more_) more_ = input_->Next(rows_, limit);
      for (; seen < limit && next_ < rows_.size(); ++seen)
        Emit(rows_[next_++], out);
    }
    scope_.interrupt->Charge(1 + seen);
    return is_indexed_ ? !found_.empty() : more_ || next_ < rows_.size();
  }

 private:
  bool IsStale() const {
    if (is_fixed_) return substituted_.empty();
    return substituted_.empty() || version_ != scope_.active->version ||
           std::ranges::any_of(
               variables_.mentioned.list(), [&](Variable variable) {
                 return substituted_[variable] != scope_.substituted[variable];
               });
  }

  void Restart() {
    version_ = scope_.active->version;
    substituted_.assign(scope_.substituted, scope_.substituted + scope_.width);
    if (is_fixed_) std::ranges::fill(substituted_, kNoId);
    input_->Open(substituted_.data());
    more_ = true;
    rows_.Truncate(0);
    indexes_.clear();
  }

  const std::vector<RowIndex>& IndexesOnKey() {
    if (const auto known = indexes_.find(key_); known != indexes_.end())
      return known->second;
    while (more_) more_ = input_->Next(rows_, kBatchSize);

    std::vector<Variable> certain;
    std::vector<Variable> uncertain;
    for (const Variable variable : key_)
      (variables_.certain.Contains(variable) ? certain : uncertain)
          .push_back(variable);
    uncertain.resize(std::min(uncertain.size(), kMostUncertain));

    // By a bit for each of those that a row binds.
    std::vector entries(size_t{1} << uncertain.size(),
                        MakeSpillVector<RowIndex::Entry>(&memory_));
    std::vector<uint64_t> keys(std::min(rows_.size(), kVectorSize));
    for (size_t first = 0; first < rows_.size(); first += kVectorSize) {
      const size_t count = std::min(kVectorSize, rows_.size() - first);
      scope_.interrupt->Charge(kWorkOfRow * count);
      if (comparison_)
        comparison_->KeysOf({rows_[first], scope_.width, count}, keys.data());
      for (size_t row = first; row < first + count; ++row) {
        size_t bound = 0;
        for (size_t i = 0; i < uncertain.size(); ++i)
          bound |= size_t{rows_[row][uncertain[i]] != kNoId} << i;
        entries[bound].push_back({keys[row - first], row});
      }
    }

    std::vector<RowIndex> indexes;
    for (size_t bound = 0; bound < entries.size(); ++bound) {
      if (entries[bound].empty()) continue;
      std::vector<Variable> columns = certain;
      for (size_t i = 0; i < uncertain.size(); ++i) {
        if ((bound >> i & 1) != 0) columns.push_back(uncertain[i]);
      }
      indexes.emplace_back(rows_, std::move(entries[bound]), std::move(columns),
                           memory_, *scope_.workspace);
    }
    return indexes_.emplace(key_, std::move(indexes)).first->second;
  }

  void Emit(const Id* stored, Rows& out) const {
    Id* row = out.Append(scope_.substituted);
    for (const Variable variable : variables_.possible.list()) {
      if (stored[variable] != kNoId) row[variable] = stored[variable];
    }
    if (!Compatible(row, seed_, scope_.width)) out.Truncate(out.size() - 1);
  }

  const PatternVariables& variables_;
  bool is_fixed_;
  OperatorPtr input_;
  Scope scope_;
  std::optional<ComparisonKeys> comparison_;

  // What the rows were computed under.
  uint64_t version_ = 0;
  std::vector<Id> substituted_;

  SpillMemory memory_;
  Rows rows_;
  bool more_ = false;
  std::map<std::vector<Variable>, std::vector<RowIndex>> indexes_;  // By key.

  const Id* seed_ = nullptr;
  std::vector<Variable> key_;
  bool is_indexed_ = false;
  std::vector<std::span<const RowIndex::Entry>> found_;
  size_t next_ = 0;  // Without an index.
};

}  // namespace

OperatorPtr MakeHashed(const Plan::Hashed& plan,
                       ExpressionEnvironment& environment, OperatorPtr input,
                       const Scope& scope) {
  return std::make_unique<Hashed>(plan, environment, std::move(input), scope);
}

}  // namespace trivium
