#include <algorithm>
#include <utility>
#include <vector>

#include "executor/operators/joins.h"

namespace trivium {
namespace {

// Takes the rows of its left input a batch at a time where the right one can,
// and otherwise singly. Either way, its rows are in the order of those.
class SeededJoin final : public Operator {
 public:
  SeededJoin(const Plan::SeededJoin& plan, RowFilter conditions,
             OperatorPtr left, RightSide right, const Scope& scope)
      : plan_(plan),
        // A match that the seed rules out must still keep a row from standing
        // alone. And a hash table may read its seed for a comparison.
        passes_seed_(!plan.optional && plan.conditions.empty()),
        conditions_(std::move(conditions)),
        left_(std::move(left), scope.width),
        right_(std::move(right.singly)),
        batches_(std::move(right.batches)),
        scope_(scope),
        right_seed_(scope.width) {
    left_.AnnounceIn(right.upcoming);
  }

  void Open(const Id* seed) override {
    seed_ = seed;
    left_.Open(seed);
    row_ = nullptr;
    singly_ = 0;
    batch_size_ = 0;
  }

  bool Next(Rows& out, size_t limit) override {
    const size_t end = out.size() + limit;
    left_.Expect(limit);
    while (out.size() < end) {
      if (batch_size_ > 0) {
        AppendFromBatch(out, end);
      } else if (row_ != nullptr) {
        AppendFromRow(out, end);
      } else if (!Start()) {
        return false;
      }
    }
    return true;
  }

 private:
  bool Start() {
    if (singly_ == 0) {
      const Columns rows = left_.Ahead();
      if (rows.size() == 0) return false;
      if (StartBatch(rows)) return true;
      singly_ = rows.size();
    }
    --singly_;
    row_ = left_.Next();
    matched_ = false;
    if (!passes_seed_) {
      right_->Open(row_);
      return true;
    }
    std::copy_n(row_, scope_.width, right_seed_.begin());
    Merge(right_seed_.data(), seed_, scope_.width);
    right_->Open(right_seed_.data());
    return true;
  }

  void AppendFromRow(Rows& out, size_t end) {
    const size_t begin = out.size();
    const bool more = right_->Next(out, end - begin);
    scope_.interrupt->Charge(kWorkOfRow + out.size() - begin);
    for (size_t i = begin; i < out.size(); ++i) {
      Merge(out[i], row_, scope_.width);
      if (plan_.weights)
        Weigh(out[i],
              WeightOf(std::exchange(out[i][plan_.weights->right], kNoId)));
    }
    conditions_.Apply(out, begin);
    matched_ |= out.size() > begin;
    if (!passes_seed_) out.RetainCompatible(begin, seed_);
    if (more) return;
    if (plan_.optional && !matched_) out.Append(row_);
    row_ = nullptr;
  }

  bool StartBatch(const Columns& rows) {
    if (!batches_) return false;
    const auto narrows = [&](Variable each) {
      return seed_[each] != kNoId && rows[each][0] == kNoId;
    };
    if ((passes_seed_ &&
         std::ranges::any_of(batches_->plan().variables.list(), narrows)) ||
        !batches_->Start(rows))
      return false;
    batch_size_ = rows.size();
    batch_ = left_.Take(batch_size_);
    passed_ = 0;
    table_ = batches_->Next();
    at_ = 0;
    return true;
  }

  void AppendFromBatch(Rows& out, size_t end) {
    const size_t begin = out.size();
    const size_t width = scope_.width;
    while (out.size() < end) {
      const size_t source = table_ ? table_->sources()[at_] : batch_size_;
      if (plan_.optional && passed_ < source) {
        const size_t unmatched = std::min(source - passed_, end - out.size());
        out.Append(batch_ + passed_ * width, unmatched);
        passed_ += unmatched;
        continue;
      }
      if (table_ == nullptr) {
        batch_size_ = 0;
        break;
      }
      Id* row = out.Append(batch_ + source * width);
      for (size_t i = batches_->inputs(); i < table_->variables().size(); ++i)
        row[table_->variables()[i]] = table_->column(i)[at_];
      if (plan_.weights && table_->weights())
        Weigh(row, table_->weights()[at_]);
      passed_ = source + 1;
      if (++at_ < table_->size()) continue;
      table_ = batches_->Next();
      at_ = 0;
    }
    scope_.interrupt->Charge(out.size() - begin);
    out.RetainCompatible(begin, seed_);
  }

  void Weigh(Id* row, uint64_t factor) const {
    row[plan_.weights->left] =
        MultiplyCounts(WeightOf(row[plan_.weights->left]), factor);
  }

  const Plan::SeededJoin& plan_;
  bool passes_seed_;
  RowFilter conditions_;
  RowReader left_;
  OperatorPtr right_;
  std::unique_ptr<SeedBatches> batches_;
  Scope scope_;
  const Id* seed_ = nullptr;

  size_t singly_ = 0;  // Rows of the left input that are yet to be taken so.
  const Id* row_ = nullptr;  // The one at hand.
  std::vector<Id> right_seed_;
  bool matched_ = false;

  const Id* batch_ = nullptr;
  size_t batch_size_ = 0;  // 0 unless one is at hand.
  size_t passed_ = 0;      // Its rows that are known to be matched or not.
  const Partials* table_ = nullptr;
  size_t at_ = 0;
};

}  // namespace

OperatorPtr MakeSeededJoin(const Plan::SeededJoin& plan, RowFilter conditions,
                           OperatorPtr left, RightSide right,
                           const Scope& scope) {
  return std::make_unique<SeededJoin>(plan, std::move(conditions),
                                      std::move(left), std::move(right), scope);
}

}  // namespace trivium
