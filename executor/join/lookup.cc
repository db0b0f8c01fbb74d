#include "executor/join/lookup.h"

#include <array>
#include <span>
#include <utility>

namespace trivium {
namespace {

class Lookup final : public Operator {
 public:
  Lookup(const JoinPattern& triple, OperatorPtr join, JoinProfile* profile,
         const Scope& scope)
      : subject_(triple.positions()[0]),
        object_(triple.positions()[1]),
        predicate_(triple.predicate()),
        join_(std::move(join)),
        profile_(profile),
        scope_(scope) {}

  void Open(const Id* seed) override {
    const Id subject = subject_.In(seed);
    const Id object = object_.In(seed);
    joins_ = subject == kNoId && object == kNoId;
    if (joins_) return join_->Open(seed);
    if (std::exchange(version_, scope_.active->version) !=
        scope_.active->version)
      edges_ = {};
    const Direction away =
        subject != kNoId ? Direction::kForward : Direction::kBackward;
    const Relation*& edges = edges_[static_cast<size_t>(away)];
    if (edges == nullptr)
      edges = &scope_.active->graph->Edges(predicate_, away);
    near_ = subject != kNoId ? subject_ : object_;
    far_ = subject != kNoId ? object_ : subject_;
    key_ = near_.In(seed);
    values_ = edges->Values(key_);
    sought_ = far_.In(seed);
    if (sought_ != kNoId)
      values_ = IdSet(std::span(&sought_, values_.Contains(sought_) ? 1 : 0));
    next_ = 0;
    if (profile_ && sought_ == kNoId) [[unlikely]] {
      VariableProfile& far = profile_->Of(far_.variable, {far_.variable});
      far.depth = near_.is_variable() ? 1 : 0;
      far.AddRun(0, values_.size());
      far.values += values_.size();
    }
  }

  bool Next(Rows& out, size_t limit) override {
    if (joins_) return join_->Next(out, limit);
    std::array<Id, kBatchSize> ids;
    const size_t count =
        std::min<uint64_t>({limit, ids.size(), values_.size() - next_});
    values_.Decode(next_, count, ids.data());
    next_ += count;
    for (size_t i = 0; i < count; ++i) {
      Id* row = out.Append(scope_.substituted);
      if (near_.is_variable()) row[near_.variable] = key_;
      if (far_.is_variable()) row[far_.variable] = ids[i];
    }
    scope_.interrupt->Charge(kWorkOfRow * (count + 1));
    return next_ < values_.size();
  }

 private:
  Position subject_;
  Position object_;
  Id predicate_;
  OperatorPtr join_;
  JoinProfile* profile_;
  Scope scope_;
  uint64_t version_ = 0;
  std::array<const Relation*, 2> edges_ = {};  // By Direction.
  bool joins_ = false;
  Position near_;
  Position far_;
  Id key_ = kNoId;
  Id sought_ = kNoId;  // At the far end, if that is bound too.
  IdSet values_;
  uint64_t next_ = 0;
};

}  // namespace

bool IsLookup(const Plan::Multiway& plan) {
  return plan.patterns.size() == 1 && plan.patterns[0]->predicate() != kNoId &&
         plan.tests.empty() && !plan.has_window &&
         (plan.mode == JoinProblem::Mode::kAll ||
          plan.outputs.Includes(plan.variables));
}

OperatorPtr MakeLookup(const JoinPattern& triple, OperatorPtr join,
                       JoinProfile* profile, const Scope& scope) {
  return std::make_unique<Lookup>(triple, std::move(join), profile, scope);
}

}  // namespace trivium
