#include "executor/grouping/group.h"

#include <algorithm>
#include <memory>
#include <optional>
#include <utility>

#include "executor/grouping/group_table.h"
#include "executor/plan_copy.h"
#include "executor/spill/sorter.h"
#include "grammar/shape.h"

namespace trivium {
namespace {

// The groups of one worker. The rows that it has no room for go to the caller.
class GroupFork final : public Sink {
 public:
  GroupFork(const Plan::Group& plan, PlanCopy& copy, size_t threads)
      : table(plan, copy.environment(), copy.scope(), threads) {}

  void Add(Rows& rows) override {
    // The caller has to look up each group again, which only some rows for each
    // repay. The first groups lie in the cache, and cost little.
    constexpr size_t kFreeGroups = 16'384;
    constexpr size_t kRowsForGroup = 4;
    seen += rows.size();
    table.Add(rows, kFreeGroups + seen / kRowsForGroup);
  }

  GroupTable table;
  size_t seen = 0;
};

// Groups by a hash table. Once that fills the workspace, the rows of further
// groups are sorted, and then go through a second table a part at a time.
//
// If the input comes in clusters, it does all that for a few of them at a time.
class Group final : public Operator, private Sink {
 public:
  Group(const Plan::Group& plan, ExpressionEnvironment& environment,
        OperatorPtr input, const Scope& scope)
      : plan_(plan),
        environment_(environment),
        input_(std::move(input)),
        scope_(scope),
        table_(plan, environment, scope),
        overflow_(scope.width, *scope.workspace),
        buffer_(scope.width),
        held_(scope.width) {}

  void Open(const Id* seed) override {
    seed_ = seed;
    stage_ = Stage::kReading;
    opened_ = false;
    giving_ = nullptr;
  }

  bool Next(Rows& out, size_t limit) override {
    while (giving_ == nullptr || next_ == giving_->size()) {
      if (stage_ == Stage::kDone) return false;
      Advance();
    }
    const size_t begin = out.size();
    const size_t count = std::min(limit, giving_->size() - next_);
    giving_->AppendResults(next_, count, out);
    next_ += count;
    out.RetainCompatible(begin, seed_);
    return stage_ != Stage::kDone || next_ < giving_->size();
  }

 private:
  enum class Stage { kReading, kOverflow, kDone };

  // Finds the next table to give the groups of.
  void Advance() {
    next_ = 0;
    if (stage_ == Stage::kReading) {
      table_.Clear();
      overflow_.Clear();
      plan_.cluster ? ReadClusters() : ReadAll();
      stage_ = Stage::kOverflow;
    }
    if (ReadOverflow()) {
      giving_ = &*overflow_table_;
      return;
    }
    giving_ = &table_;
    stage_ = more_ || held_.size() > 0 ? Stage::kReading : Stage::kDone;
  }

  void ReadAll() {
    buffer_.Truncate(0);
    input_->Drain(scope_.substituted, buffer_, *this);
  }

  // Up to the last cluster that has begun.
  void ReadClusters() {
    if (!std::exchange(opened_, true)) {
      input_->Open(scope_.substituted);
      more_ = true;
      buffer_.Truncate(0);
      held_.Truncate(0);
    }
    Add(held_);
    while (more_ && held_.size() == 0) {
      more_ = input_->Next(buffer_, kBatchSize);
      size_t last = buffer_.size();
      while (last > 0 && buffer_[last - 1][*plan_.cluster] ==
                             buffer_[buffer_.size() - 1][*plan_.cluster])
        --last;
      if (more_ && last > 0) {
        held_.Append(buffer_[last], buffer_.size() - last);
        buffer_.Truncate(last);
      }
      Add(buffer_);
    }
  }

  // Returns whether the second table has groups.
  bool ReadOverflow() {
    if (overflow_table_) {
      overflow_table_->Clear();
      overflow_table_->Add(buffer_);
    }
    while (buffer_.size() == 0) {
      for (const Id* row = nullptr;
           buffer_.size() < kBatchSize && (row = overflow_.Next());)
        buffer_.Append(row);
      if (buffer_.size() == 0) break;
      // A worker may have had the group.
      table_.Add(buffer_);
      if (!overflow_table_)
        overflow_table_.emplace(plan_, environment_, scope_);
      overflow_table_->Add(buffer_);
    }
    return overflow_table_ && overflow_table_->size() > 0;
  }

  void Add(Rows& rows) override {
    table_.Add(rows);
    for (size_t row = 0; row < rows.size(); ++row)
      overflow_.AddGrouped(plan_.keys, rows[row]);
    rows.Truncate(0);
  }

  std::unique_ptr<Sink> Fork(PlanCopy& copy) override {
    const auto is_forkable = [](const algebra::Aggregate& each) {
      return IsMergeable(each) &&
             !(each.argument &&
               (IsVolatile(*each.argument) || HasExists(*each.argument)));
    };
    if (!std::ranges::all_of(plan_.aggregates, is_forkable)) return nullptr;
    return std::make_unique<GroupFork>(plan_, copy, scope_.workspace->threads);
  }

  void Merge(Sink& fork) override {
    table_.Merge(static_cast<GroupFork&>(fork).table);
  }

  const Plan::Group& plan_;
  ExpressionEnvironment& environment_;
  OperatorPtr input_;
  Scope scope_;
  const Id* seed_ = nullptr;

  GroupTable table_;
  Sorter overflow_;
  std::optional<GroupTable> overflow_table_;
  Rows buffer_;
  Rows held_;  // Of a cluster that may go on.
  bool opened_ = false;
  bool more_ = false;

  Stage stage_ = Stage::kDone;
  GroupTable* giving_ = nullptr;
  size_t next_ = 0;
};

}  // namespace

OperatorPtr MakeGroup(const Plan::Group& plan,
                      ExpressionEnvironment& environment, OperatorPtr input,
                      const Scope& scope) {
  return std::make_unique<Group>(plan, environment, std::move(input), scope);
}

}  // namespace trivium
