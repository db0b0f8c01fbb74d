#include "executor/profile.h"

#include <memory>
#include <utility>

namespace trivium {
namespace {

// Also counts a call that ends in an exception. `total` may be null.
class Stopwatch {
 public:
  explicit Stopwatch(std::chrono::nanoseconds* total) : total_(total) {}
  ~Stopwatch() {
    if (total_) *total_ += std::chrono::steady_clock::now() - start_;
  }

 private:
  std::chrono::nanoseconds* total_;
  std::chrono::steady_clock::time_point start_ =
      std::chrono::steady_clock::now();
};

// Counts the rows that a sink and its forks take.
class CountingSink final : public Sink {
 public:
  CountingSink(Sink& sink, std::atomic<uint64_t>& rows)
      : sink_(sink), rows_(rows) {}

  void Add(Rows& rows) override {
    const size_t before = rows.size();
    sink_.Add(rows);
    rows_ += before - rows.size();
  }
  std::unique_ptr<Sink> Fork(PlanCopy& copy) override {
    std::unique_ptr<Sink> fork = sink_.Fork(copy);
    if (!fork) return nullptr;
    auto counting = std::make_unique<CountingSink>(*fork, rows_);
    counting->owned_ = std::move(fork);
    return counting;
  }
  void Merge(Sink& fork) override {
    sink_.Merge(static_cast<CountingSink&>(fork).sink_);
  }

 private:
  Sink& sink_;
  std::atomic<uint64_t>& rows_;
  std::unique_ptr<Sink> owned_;
};

class Profiled final : public Operator {
 public:
  Profiled(OperatorPtr input, OperatorProfile& profile, bool is_copy,
           const Scope& scope)
      : input_(std::move(input)),
        profile_(profile),
        time_(is_copy ? nullptr : &profile.time),
        runs_per_opening_(is_copy && !scope.is_repeated ? 0 : 1) {}

  void Open(const Id* seed) override {
    const Stopwatch stopwatch(time_);
    profile_.runs += runs_per_opening_;
    input_->Open(seed);
  }

  bool Next(Rows& out, size_t limit) override {
    const Stopwatch stopwatch(time_);
    const size_t before = out.size();
    const bool more = input_->Next(out, limit);
    profile_.rows += out.size() - before;
    return more;
  }

  void Drain(const Id* seed, Rows& buffer, Sink& sink) override {
    const Stopwatch stopwatch(time_);
    profile_.runs += runs_per_opening_;
    CountingSink counting(sink, profile_.rows);
    input_->Drain(seed, buffer, counting);
  }

 private:
  OperatorPtr input_;
  OperatorProfile& profile_;
  std::chrono::nanoseconds* time_;
  uint64_t runs_per_opening_;
};

}  // namespace

OperatorPtr MakeProfiled(OperatorPtr input, OperatorProfile& profile,
                         bool is_copy, const Scope& scope) {
  return std::make_unique<Profiled>(std::move(input), profile, is_copy, scope);
}

}  // namespace trivium
