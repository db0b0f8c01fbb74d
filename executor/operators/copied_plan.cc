#include "executor/operators/copied_plan.h"

#include <memory>
#include <utility>

namespace trivium {
namespace {

class CopiedPlan final : public PlanCopy {
 public:
  CopiedPlan(const OperatorBuilder& original, const Scope& scope,
             std::function<bool()> should_stop)
      : interrupt_(std::move(should_stop)),
        workspace_{interrupt_, scope.workspace->spill_bytes,
                   scope.workspace->directory},
        options_(original.options()),
        graph_(scope.active->graph->Clone()),
        terms_(original.terms().ForAnotherThread()),
        builder_(original, options_, terms_, workspace_, graph_, scope),
        environment_(builder_.EnvironmentIn(builder_.root_scope())) {
    options_.threads = 1;
  }

  const Scope& scope() const override { return builder_.root_scope(); }
  const PlanOptions& options() const override { return options_; }
  ExpressionEnvironment& environment() override { return environment_; }
  OperatorPtr BuildOver(const Plan& top, OperatorPtr join) override {
    return builder_.BuildOver(top, scope(), std::move(join));
  }

 private:
  Interrupt interrupt_;
  Workspace workspace_;
  PlanOptions options_;
  Graph graph_;
  TermTable terms_;
  OperatorBuilder builder_;
  ExpressionEnvironment& environment_;
};

}  // namespace

PlanCopier MakePlanCopier(const OperatorBuilder& builder, const Scope& scope) {
  return [&builder, scope](std::function<bool()> should_stop) {
    return std::make_unique<CopiedPlan>(builder, scope, std::move(should_stop));
  };
}

}  // namespace trivium
