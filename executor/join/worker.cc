#include "executor/join/worker.h"

#include <algorithm>
#include <utility>

namespace trivium {
namespace {

// A portion is extended in so many pieces, after each of which the rest may be
// handed back.
constexpr size_t kPieces = 4;
// That a fork takes in one step, so that other jobs get their turn on the pool.
constexpr size_t kBatchesPerStep = 16;

}  // namespace

// Gives the solutions of the worker's portion, whatever its seed.
class Worker::Join final : public Operator {
 public:
  explicit Join(Worker& worker) : worker_(worker) {}

  void Open(const Id* /*seed*/) override { running_ = false; }

  bool Next(Rows& out, size_t limit) override {
    const Portion& portion = *worker_.portion_;
    JoinRunner& runner = worker_.runner_;
    const size_t end = out.size() + limit;
    while (out.size() < end) {
      if (!running_) {
        const std::span rest =
            std::span(portion.values).subspan(worker_.begun_);
        if (rest.empty() ||
            (worker_.begun_ > 0 && worker_.work() > worker_.most_work_))
          return false;
        const std::span piece = rest.first(std::min(
            rest.size(), (portion.values.size() + kPieces - 1) / kPieces));
        worker_.begun_ += piece.size();
        runner.policy().Open(portion.row.data());
        runner.join().Open(portion.row.data(),
                           {portion.variable, piece, portion.guide});
      }
      const size_t room = end - out.size();
      running_ = runner.Append(out, room) == room;
    }
    return true;
  }

 private:
  Worker& worker_;
  bool running_ = false;
};

Worker::Worker(const JoinRunner& original, const WorkerSetup& setup,
               std::function<bool()> should_stop)
    : copy_(setup.copier(std::move(should_stop))),
      conditions_(original.setting().plan, copy_->environment(),
                  copy_->scope()),
      runner_({{*copy_->scope().active->graph, copy_->scope().substituted,
                copy_->options(), *copy_->scope().interrupt},
               original.setting().plan,
               copy_->scope().width,
               conditions_.all()},
              original.policy().Clone(), original.profile(), nullptr, nullptr),
      top_(std::make_unique<Join>(*this)) {
  conditions_.Borrow(*setup.conditions);
  if (setup.top == nullptr) return;
  seed_.assign(setup.seed, setup.seed + copy_->scope().width);
  top_ = copy_->BuildOver(*setup.top, std::move(top_));
  if (setup.sink != nullptr) fork_ = setup.sink->Fork(*copy_);
}

std::optional<size_t> Worker::Solve(const Portion& portion, uint64_t most_work,
                                    Rows& out, size_t limit) {
  if (std::exchange(portion_, &portion) == nullptr) {
    most_work_ = most_work;
    begun_ = 0;
    top_->Open(seed_.data());
  }
  for (size_t batch = 0; batch < kBatchesPerStep && out.size() < limit;
       ++batch) {
    const bool more =
        top_->Next(out, std::min(limit - out.size(), kVectorSize));
    if (fork_) fork_->Add(out);
    if (more) continue;
    portion_ = nullptr;
    return begun_;
  }
  return std::nullopt;
}

}  // namespace trivium
