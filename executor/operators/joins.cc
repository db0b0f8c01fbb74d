#include "executor/operators/joins.h"

#include <utility>

namespace trivium {
namespace {

class SeededJoin final : public Operator {
 public:
  SeededJoin(bool optional, RowTest condition, OperatorPtr left,
             OperatorPtr right, Upcoming& upcoming, const Scope& scope)
      : optional_(optional),
        condition_(std::move(condition)),
        left_(std::move(left), scope.width),
        right_(std::move(right)),
        scope_(scope),
        right_seed_(scope.width) {
    left_.AnnounceIn(upcoming);
  }

  void Open(const Id* seed) override {
    seed_ = seed;
    left_.Open(seed);
    row_ = nullptr;
  }

  bool Next(Rows& out, size_t limit) override {
    const size_t end = out.size() + limit;
    while (out.size() < end) {
      if (row_ == nullptr && !StartRow()) return false;
      const size_t begin = out.size();
      const bool more = right_->Next(out, end - begin);
      scope_.interrupt->Charge(kWorkOfRow + out.size() - begin);
      out.RetainFrom(begin, [this](Id* row) { return Accept(row); });
      if (more) continue;
      if (optional_ && !matched_) out.Append(row_);
      row_ = nullptr;
    }
    return true;
  }

 private:
  bool StartRow() {
    row_ = left_.Next();
    if (row_ == nullptr) return false;
    matched_ = false;
    if (optional_) {
      // A match that the seed rules out must still keep the row from standing
      // alone, so the seed is applied afterwards.
      right_->Open(row_);
    } else {
      std::copy_n(row_, scope_.width, right_seed_.begin());
      Merge(right_seed_.data(), seed_, scope_.width);
      right_->Open(right_seed_.data());
    }
    return true;
  }

  bool Accept(Id* row) {
    Merge(row, row_, scope_.width);
    if (condition_ && !condition_(row)) return false;
    matched_ = true;
    return !optional_ || Compatible(row, seed_, scope_.width);
  }

  bool optional_;
  RowTest condition_;
  RowReader left_;
  OperatorPtr right_;
  Scope scope_;
  const Id* seed_ = nullptr;
  const Id* row_ = nullptr;  // Of the left input.
  std::vector<Id> right_seed_;
  bool matched_ = false;
};

class Minus final : public Operator {
 public:
  Minus(const Plan::Minus& plan, OperatorPtr left, OperatorPtr right,
        Upcoming& upcoming, const Scope& scope)
      : shared_(plan.shared.list()),
        upcoming_(upcoming),
        left_(std::move(left)),
        right_(std::move(right), scope.width),
        scope_(scope) {}

  void Open(const Id* seed) override { left_->Open(seed); }

  bool Next(Rows& out, size_t limit) override {
    const size_t begin = out.size();
    const bool more = left_->Next(out, limit);
    upcoming_.rows = &out;
    upcoming_.begin = begin;
    out.RetainFrom(begin, [this](const Id* row) { return !IsRemoved(row); });
    return more;
  }

 private:
  bool ShareVariable(const Id* left, const Id* right) const {
    return std::ranges::any_of(shared_, [&](Variable variable) {
      return left[variable] != kNoId && right[variable] != kNoId &&
             scope_.substituted[variable] == kNoId;
    });
  }

  bool IsRemoved(const Id* row) {
    if (!ShareVariable(row, row)) return false;
    right_.Open(row);
    while (const Id* other = right_.Next()) {
      if (ShareVariable(row, other)) return true;
    }
    return false;
  }

  const std::vector<Variable>& shared_;
  Upcoming& upcoming_;
  OperatorPtr left_;
  RowReader right_;
  Scope scope_;
};

class Union final : public Operator {
 public:
  explicit Union(std::vector<OperatorPtr> inputs)
      : inputs_(std::move(inputs)) {}

  void Open(const Id* seed) override {
    seed_ = seed;
    current_ = 0;
    inputs_[0]->Open(seed);
  }

  bool Next(Rows& out, size_t limit) override {
    if (inputs_[current_]->Next(out, limit)) return true;
    if (++current_ == inputs_.size()) return false;
    inputs_[current_]->Open(seed_);
    return true;
  }

 private:
  std::vector<OperatorPtr> inputs_;
  const Id* seed_ = nullptr;
  size_t current_ = 0;
};

}  // namespace

OperatorPtr MakeSeededJoin(const Plan::SeededJoin& plan, RowTest condition,
                           OperatorPtr left, OperatorPtr right,
                           Upcoming& upcoming, const Scope& scope) {
  return std::make_unique<SeededJoin>(plan.optional, std::move(condition),
                                      std::move(left), std::move(right),
                                      upcoming, scope);
}

OperatorPtr MakeMinus(const Plan::Minus& plan, OperatorPtr left,
                      OperatorPtr right, Upcoming& upcoming,
                      const Scope& scope) {
  return std::make_unique<Minus>(plan, std::move(left), std::move(right),
                                 upcoming, scope);
}

OperatorPtr MakeUnion(std::vector<OperatorPtr> inputs) {
  return std::make_unique<Union>(std::move(inputs));
}

}  // namespace trivium
