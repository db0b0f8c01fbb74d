#include "executor/operators/values.h"

namespace trivium {
namespace {

class Values final : public Operator {
 public:
  Values(const Plan::Values& plan, const Scope& scope)
      : plan_(plan), scope_(scope) {}

  void Open(const Id* seed) override {
    seed_ = seed;
    next_ = 0;
  }

  bool Next(Rows& out, size_t limit) override {
    const size_t begin = out.size();
    for (; limit > 0 && next_ < plan_.rows.size(); --limit, ++next_) {
      Id* row = out.Append(scope_.substituted);
      for (size_t i = 0; i < plan_.variables.size(); ++i) {
        const Id id = plan_.rows[next_][i];
        if (id != kNoId) row[plan_.variables[i]] = id;
      }
    }
    scope_.interrupt->Charge(1 + out.size() - begin);
    out.RetainCompatible(begin, seed_);
    return next_ < plan_.rows.size();
  }

 private:
  const Plan::Values& plan_;
  Scope scope_;
  const Id* seed_ = nullptr;
  size_t next_ = 0;
};

}  // namespace

OperatorPtr MakeValues(const Plan::Values& plan, const Scope& scope) {
  return std::make_unique<Values>(plan, scope);
}

}  // namespace trivium
