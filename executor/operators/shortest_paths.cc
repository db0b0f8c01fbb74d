#include "executor/operators/shortest_paths.h"

#include <algorithm>
#include <memory>
#include <optional>

#include "executor/operators/path_rows.h"
#include "paths/search/start_nodes.h"

namespace trivium {
namespace {

// Goes through origins, through the far ends of each, and through the rows of
// each pair.
class ShortestPathsOperator final : public Operator {
 public:
  ShortestPathsOperator(const Plan::ShortestPaths& plan, RowFilter conditions,
                        const PlanOptions& options, TermSource& terms,
                        const Scope& scope)
      : plan_(plan),
        conditions_(std::move(conditions)),
        options_(options),
        terms_(terms),
        scope_(scope) {}

  void Open(const Id* seed) override {
    if (!rows_ || version_ != scope_.active->version) {
      version_ = scope_.active->version;
      starts_.reset();
      rows_.emplace(plan_,
                    JoinContext{*scope_.active->graph, scope_.substituted,
                                options_, *scope_.interrupt},
                    terms_, *scope_.loose);
    }
    seed_ = seed;
    next_row_ = row_count_ = 0;
    ends_ = {};
    spreading_ = false;
    const Id subject = plan_.subject.In(seed);
    const Id object = plan_.object.In(seed);
    has_starts_ = subject == kNoId && object == kNoId;
    if (has_starts_) {
      if (!starts_) starts_.emplace(rows_->paths().product());
      starts_->Rewind();
    } else if (subject == kNoId) {
      Spread(Direction::kBackward, object);
    } else if (object == kNoId) {
      Spread(Direction::kForward, subject);
    } else {
      Select(subject, object);
    }
  }

  bool Next(Rows& out, size_t limit) override {
    const size_t begin = out.size();
    bool more = true;
    while (more && out.size() - begin < limit) {
      const size_t room = limit - (out.size() - begin);
      if (next_row_ < row_count_) {
        AppendRows(out, room);
      } else if (!ends_.nodes.empty()) {
        TakeEnds(out, room);
      } else {
        more = FindMore();
      }
    }
    scope_.interrupt->Charge(kWorkOfRow * (1 + out.size() - begin));
    out.RetainCompatible(begin, seed_);
    return more;
  }

 private:
  void Select(Id subject, Id object, std::optional<uint64_t> length = {}) {
    next_row_ = row_count_ = 0;
    if (!rows_->Select(subject, object, length)) return;
    row_.assign(scope_.substituted, scope_.substituted + scope_.width);
    rows_->WritePair(row_.data());
    scope_.interrupt->Charge(kWorkOfRow);
    if (Compatible(row_.data(), seed_, scope_.width) &&
        conditions_.Passes(row_.data()))
      row_count_ = rows_->Expand();
  }

  void Spread(Direction away, Id origin) {
    away_ = away;
    origin_ = origin;
    spreading_ = scope_.active->graph->HasNode(origin);
    if (spreading_) {
      rows_->paths().Spread(away, origin);
    } else {
      Select(origin, origin);
    }
  }

  // Returns false at the end.
  bool FindMore() {
    if (spreading_) {
      ends_ = rows_->paths().NextEnds();
      spreading_ = !ends_.nodes.empty();
      return true;
    }
    if (!has_starts_) return false;
    scope_.interrupt->Charge(1);
    Id start = kNoId;
    const Produced produced = starts_->Produce({&start, 1});
    has_starts_ = !produced.last;
    if (produced.count == 0) return true;
    if (plan_.subject.Is(plan_.object.variable)) {
      Select(start, start);
    } else {
      Spread(Direction::kForward, start);
    }
    return true;
  }

  void TakeEnds(Rows& out, size_t room) {
    const bool forward = away_ == Direction::kForward;
    const Id first = ends_.nodes[0];
    Select(forward ? origin_ : first, forward ? first : origin_, ends_.length);
    const bool at_once = rows_->is_one_row() && plan_.conditions.empty();
    const std::span<const Id> taken =
        ends_.nodes.first(at_once ? std::min(room, ends_.nodes.size()) : 1);
    ends_.nodes = ends_.nodes.subspan(taken.size());
    if (!at_once || row_count_ == 0) return;
    rows_->Write(next_row_++, row_.data());
    out.AppendCopies(row_.data(), taken.size());
    out.SetColumn(out.size() - taken.size(),
                  (forward ? plan_.object : plan_.subject).variable, taken);
  }

  void AppendRows(Rows& out, size_t room) {
    if (plan_.weight && rows_->are_alike()) {
      if (row_count_ == kCountless) RefuseCount();
      Id* row = out.Append(scope_.substituted);
      rows_->Write(0, row);
      row[*plan_.weight] = next_row_ = row_count_;
      return;
    }
    for (; room > 0 && next_row_ < row_count_; --room)
      rows_->Write(next_row_++, out.Append(scope_.substituted));
  }

  const Plan::ShortestPaths& plan_;
  RowFilter conditions_;
  const PlanOptions& options_;
  TermSource& terms_;
  Scope scope_;
  uint64_t version_ = 0;  // Of the graph that the next two are for.
  std::optional<PathRows> rows_;
  std::optional<StartNodes> starts_;

  const Id* seed_ = nullptr;
  bool has_starts_ = false;
  bool spreading_ = false;
  Direction away_ = Direction::kForward;
  Id origin_ = kNoId;
  ShortestPaths::Ends ends_;  // Those that are still to be selected.
  uint64_t next_row_ = 0;
  uint64_t row_count_ = 0;
  std::vector<Id> row_;
};

}  // namespace

OperatorPtr MakeShortestPaths(const Plan::ShortestPaths& plan,
                              RowFilter conditions, const PlanOptions& options,
                              TermSource& terms, const Scope& scope) {
  return std::make_unique<ShortestPathsOperator>(plan, std::move(conditions),
                                                 options, terms, scope);
}

}  // namespace trivium
