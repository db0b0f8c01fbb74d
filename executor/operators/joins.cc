#include "executor/operators/joins.h"

#include <algorithm>
#include <utility>

namespace trivium {
namespace {

class Minus final : public Operator {
 public:
  Minus(const Plan::Minus& plan, OperatorPtr left, RightSide right,
        const Scope& scope)
      : shared_(plan.shared.list()),
        in_lateral_(plan.in_lateral),
        upcoming_(right.upcoming),
        left_(std::move(left)),
        right_(std::move(right.singly), scope.width),
        batches_(std::move(right.batches)),
        scope_(scope) {}

  void Open(const Id* seed) override { left_->Open(seed); }

  bool Next(Rows& out, size_t limit) override {
    const size_t begin = out.size();
    const bool more = left_->Next(out, limit);
    counts_.resize(out.size() - begin);
    // The rows of a batch all bind the same variables of the join.
    if (batches_ && !counts_.empty() && ShareVariable(out[begin], out[begin]) &&
        batches_->Count(out.View(begin), counts_.data())) {
      const uint64_t* count = counts_.data();
      out.RetainFrom(begin, [&](const Id* /*row*/) { return *count++ == 0; });
      return more;
    }
    upcoming_.rows = &out;
    upcoming_.begin = begin;
    out.RetainFrom(begin, [this](const Id* row) { return !IsRemoved(row); });
    return more;
  }

 private:
  bool ShareVariable(const Id* left, const Id* right) const {
    return std::ranges::any_of(shared_, [&](Variable variable) {
      return left[variable] != kNoId && right[variable] != kNoId &&
             (in_lateral_ || scope_.substituted[variable] == kNoId);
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
  bool in_lateral_;
  Upcoming& upcoming_;
  OperatorPtr left_;
  RowReader right_;
  std::unique_ptr<SeedBatches> batches_;
  std::vector<uint64_t> counts_;
  Scope scope_;
};

class Lateral final : public Operator {
 public:
  Lateral(OperatorPtr left, OperatorPtr right, Id* substituted,
          const Scope& scope)
      : left_(std::move(left), scope.width),
        right_(std::move(right)),
        substituted_(substituted),
        right_seed_(scope.width),
        interrupt_(*scope.interrupt) {}

  void Open(const Id* seed) override {
    seed_ = seed;
    left_.Open(seed);
    is_running_ = false;
  }

  bool Next(Rows& out, size_t limit) override {
    for (const size_t end = out.size() + limit; out.size() < end;) {
      if (!is_running_ && !StartRight()) return false;
      is_running_ = right_->Next(out, end - out.size());
    }
    return true;
  }

 private:
  bool StartRight() {
    const Id* row = left_.Next();
    if (row == nullptr) return false;
    interrupt_.Charge(kWorkOfRow * right_seed_.size());
    for (size_t i = 0; i < right_seed_.size(); ++i) {
      substituted_[i] = row[i];
      right_seed_[i] = row[i] != kNoId ? row[i] : seed_[i];
    }
    right_->Open(right_seed_.data());
    return true;
  }

  RowReader left_;
  OperatorPtr right_;
  Id* substituted_;
  const Id* seed_ = nullptr;
  std::vector<Id> right_seed_;
  Interrupt& interrupt_;
  bool is_running_ = false;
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

  void Drain(const Id* seed, Rows& buffer, Sink& sink) override {
    for (const OperatorPtr& input : inputs_) input->Drain(seed, buffer, sink);
  }

 private:
  std::vector<OperatorPtr> inputs_;
  const Id* seed_ = nullptr;
  size_t current_ = 0;
};

}  // namespace

OperatorPtr MakeMinus(const Plan::Minus& plan, OperatorPtr left,
                      RightSide right, const Scope& scope) {
  return std::make_unique<Minus>(plan, std::move(left), std::move(right),
                                 scope);
}

OperatorPtr MakeLateral(OperatorPtr left, OperatorPtr right, Id* substituted,
                        const Scope& scope) {
  return std::make_unique<Lateral>(std::move(left), std::move(right),
                                   substituted, scope);
}

OperatorPtr MakeUnion(std::vector<OperatorPtr> inputs) {
  return std::make_unique<Union>(std::move(inputs));
}

}  // namespace trivium
