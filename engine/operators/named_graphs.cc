#include "engine/operators/named_graphs.h"

#include <optional>
#include <utility>
#include <vector>

namespace trivium {
namespace {

constexpr uint64_t kWorkPerGraph = 200;

class GraphOperator final : public Operator {
 public:
  GraphOperator(const Plan::Graph& plan, const Dataset& dataset,
                ActiveGraph& active, OperatorPtr input, const Scope& scope)
      : plan_(plan),
        dataset_(dataset),
        active_(active),
        input_(std::move(input)),
        scope_(scope) {}

  void Open(const Id* seed) override {
    seed_.assign(seed, seed + scope_.width);
    FindCandidates();
    next_ = 0;
    running_ = false;
  }

  bool Next(Rows& out, size_t limit) override {
    if (!running_ && !StartGraph()) return false;
    const size_t begin = out.size();
    running_ = input_->Next(out, limit);
    if (plan_.name.is_variable()) {
      for (size_t row = begin; row < out.size(); ++row) {
        out[row][plan_.name.variable] = name_;
      }
    }
    return true;
  }

 private:
  // Narrows the graphs down by the name or by a node that they must have.
  void FindCandidates() {
    candidates_.reset();
    const auto consider = [this](const IdSet& names) {
      if (!candidates_ || names.size() < candidates_->size())
        candidates_ = names;
    };
    given_name_ = plan_.name.In(seed_.data());
    if (given_name_ != kNoId) consider(IdSet(std::span(&given_name_, 1)));
    if (dataset_.listed_graphs()) consider(IdSet(*dataset_.listed_graphs()));
    for (const auto& [position, direction] : plan_.anchors) {
      const Id node = position.In(seed_.data());
      if (node != kNoId)
        consider(dataset_.stored_graphs().Having(node, direction));
    }
  }

  bool StartGraph() {
    const NamedGraphs& all = dataset_.stored_graphs();
    while (next_ < (candidates_ ? candidates_->size() : all.size())) {
      const Id name = candidates_ ? (*candidates_)[next_] : all[next_];
      ++next_;
      scope_.interrupt->Charge(kWorkPerGraph);
      if ((given_name_ != kNoId && name != given_name_) ||
          !dataset_.HasNamedGraph(name)) {
        continue;
      }
      if (name != name_) {
        name_ = name;
        active_.graph = &graph_.emplace(dataset_.snapshot(),
                                        std::vector{NamedGraphKey(name)});
        ++active_.version;
      }
      if (plan_.name.is_variable()) seed_[plan_.name.variable] = name;
      input_->Open(seed_.data());
      return true;
    }
    return false;
  }

  const Plan::Graph& plan_;
  const Dataset& dataset_;
  ActiveGraph& active_;
  std::optional<Graph> graph_;
  Id name_ = kNoId;  // Of `graph_`.
  OperatorPtr input_;
  Scope scope_;
  std::vector<Id> seed_;
  Id given_name_ = kNoId;
  std::optional<IdSet> candidates_;  // None stands for all.
  uint64_t next_ = 0;
  bool running_ = false;
};

}  // namespace

OperatorPtr MakeGraph(const Plan::Graph& plan, const Dataset& dataset,
                      ActiveGraph& active, OperatorPtr input,
                      const Scope& scope) {
  return std::make_unique<GraphOperator>(plan, dataset, active,
                                         std::move(input), scope);
}

}  // namespace trivium
