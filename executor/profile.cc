#include "executor/profile.h"

#include <memory>
#include <utility>

namespace trivium {
namespace {

// Also counts a call that ends in an exception.
class Stopwatch {
 public:
  explicit Stopwatch(std::chrono::nanoseconds& total) : total_(total) {}
  ~Stopwatch() { total_ += std::chrono::steady_clock::now() - start_; }

 private:
  std::chrono::nanoseconds& total_;
  std::chrono::steady_clock::time_point start_ =
      std::chrono::steady_clock::now();
};

class Profiled final : public Operator {
 public:
  Profiled(OperatorPtr input, OperatorProfile& profile)
      : input_(std::move(input)), profile_(profile) {}

  void Open(const Id* seed) override {
    const Stopwatch stopwatch(profile_.time);
    ++profile_.runs;
    input_->Open(seed);
  }

  bool Next(Rows& out, size_t limit) override {
    const Stopwatch stopwatch(profile_.time);
    const size_t before = out.size();
    const bool more = input_->Next(out, limit);
    profile_.rows += out.size() - before;
    return more;
  }

 private:
  OperatorPtr input_;
  OperatorProfile& profile_;
};

}  // namespace

OperatorPtr MakeProfiled(OperatorPtr input, OperatorProfile& profile) {
  return std::make_unique<Profiled>(std::move(input), profile);
}

}  // namespace trivium
