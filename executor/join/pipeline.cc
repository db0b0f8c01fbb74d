#include "executor/join/pipeline.h"

#include <memory>
#include <utility>

namespace trivium {
namespace {

class Pipeline final : public Operator {
 public:
  Pipeline(const Plan& top, const std::function<OperatorPtr(Handover&)>& build,
           PlanCopier copier)
      : plan_(top), copier_(std::move(copier)), top_(build(handover_)) {}

  void Open(const Id* seed) override {
    handover_.has_operators = !plan_.inputs.empty();
    morsels_.reset();
    handover_.join = nullptr;
    seed_ = seed;
    top_->Open(seed);
  }

  bool Next(Rows& out, size_t limit) override {
    return Next(out, limit, nullptr);
  }

  void Drain(const Id* seed, Rows& buffer, Sink& sink) override {
    Open(seed);
    handover_.has_operators = true;
    for (bool more = true; more; sink.Add(buffer))
      more = Next(buffer, kBatchSize, &sink);
  }

 private:
  bool Next(Rows& out, size_t limit, Sink* sink) {
    if (!morsels_) {
      if (top_->Next(out, limit)) return true;
      if (handover_.join == nullptr) return false;
      morsels_ = handover_.join->Split({copier_, &plan_, seed_, sink});
      return true;
    }
    if (morsels_->Append(out, limit) == limit) return true;
    if (sink != nullptr) morsels_->MergeForks(*sink);
    morsels_.reset();
    return false;
  }

  const Plan& plan_;
  PlanCopier copier_;
  Handover handover_;
  OperatorPtr top_;
  const Id* seed_ = nullptr;
  std::unique_ptr<Morsels> morsels_;  // Last, as they use the join.
};

}  // namespace

OperatorPtr MakePipeline(const Plan& top,
                         const std::function<OperatorPtr(Handover&)>& build,
                         PlanCopier copier) {
  return std::make_unique<Pipeline>(top, build, std::move(copier));
}

}  // namespace trivium
