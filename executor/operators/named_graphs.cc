#include "executor/operators/named_graphs.h"

#include <optional>
#include <utility>
#include <vector>

namespace trivium {
namespace {

// To enter a graph, whose relations have to be looked up in the store.
constexpr uint64_t kWorkPerGraph = 200;

// Runs its input in each of the graphs that a subclass finds.
class InEachGraph : public Operator {
 public:
  void Open(const Id* seed) final {
    seed_.assign(seed, seed + scope_.width);
    FindGraphs(seed);
    running_ = false;
  }

  bool Next(Rows& out, size_t limit) final {
    if (!running_) {
      const Id name = NextGraph();
      if (name == kNoId) return false;
      if (std::exchange(active_.name, name) != name) ++active_.version;
      if (plan_.name.is_variable()) seed_[plan_.name.variable] = name;
      input_->Open(seed_.data());
    }
    const size_t begin = out.size();
    running_ = input_->Next(out, limit);
    if (plan_.name.is_variable()) {
      for (size_t row = begin; row < out.size(); ++row) {
        out[row][plan_.name.variable] = active_.name;
      }
    }
    return true;
  }

 protected:
  InEachGraph(const Plan::Graph& plan, ActiveGraph& active, OperatorPtr input,
              const Scope& scope)
      : plan_(plan), active_(active), scope_(scope), input_(std::move(input)) {}

  virtual void FindGraphs(const Id* seed) = 0;
  // Its name; kNoId at the end.
  virtual Id NextGraph() = 0;

  const Plan::Graph& plan_;
  ActiveGraph& active_;
  Scope scope_;

 private:
  OperatorPtr input_;
  std::vector<Id> seed_;
  bool running_ = false;
};

class InRemoteGraphs final : public InEachGraph {
 public:
  InRemoteGraphs(const Plan::Graph& plan, OperatorPtr names,
                 ActiveGraph& active, OperatorPtr input, const Scope& scope)
      : InEachGraph(plan, active, std::move(input), scope),
        names_(std::move(names), scope.width) {}

 private:
  void FindGraphs(const Id* seed) override { names_.Open(seed); }

  Id NextGraph() override {
    const Id* row = names_.Next();
    return row == nullptr ? kNoId : plan_.name.In(row);
  }

  RowReader names_;
};

class InStoredGraphs final : public InEachGraph {
 public:
  InStoredGraphs(const Plan::Graph& plan, const Dataset& dataset,
                 ActiveGraph& active, OperatorPtr input, const Scope& scope)
      : InEachGraph(plan, active, std::move(input), scope), dataset_(dataset) {}

 private:
  // Narrows the graphs down by the name or by a node that they must have.
  void FindGraphs(const Id* seed) override {
    next_ = 0;
    candidates_.reset();
    const auto consider = [this](const IdSet& names) {
      if (!candidates_ || names.size() < candidates_->size())
        candidates_ = names;
    };
    given_name_ = plan_.name.In(seed);
    if (given_name_ != kNoId) consider(IdSet(std::span(&given_name_, 1)));
    if (dataset_.listed_graphs()) consider(IdSet(*dataset_.listed_graphs()));
    for (const auto& [position, direction] : plan_.anchors) {
      const Id node = position.In(seed);
      if (node != kNoId)
        consider(dataset_.stored_graphs().Having(node, direction));
    }
  }

  Id NextGraph() override {
    const NamedGraphs& all = dataset_.stored_graphs();
    while (next_ < (candidates_ ? candidates_->size() : all.size())) {
      const Id name = candidates_ ? (*candidates_)[next_] : all[next_];
      ++next_;
      scope_.interrupt->Charge(kWorkPerGraph);
      if ((given_name_ != kNoId && name != given_name_) ||
          !dataset_.HasNamedGraph(name)) {
        continue;
      }
      if (name != active_.name) {
        active_.graph = &graph_.emplace(dataset_.snapshot(),
                                        std::vector{NamedGraphKey(name)});
      }
      return name;
    }
    return kNoId;
  }

  const Dataset& dataset_;
  std::optional<Graph> graph_;
  Id given_name_ = kNoId;
  std::optional<IdSet> candidates_;  // None stands for all.
  uint64_t next_ = 0;
};

}  // namespace

OperatorPtr MakeGraph(const Plan::Graph& plan, const Dataset& dataset,
                      ActiveGraph& active, OperatorPtr input,
                      const Scope& scope) {
  return std::make_unique<InStoredGraphs>(plan, dataset, active,
                                          std::move(input), scope);
}

OperatorPtr MakeRemoteGraph(const Plan::Graph& plan, OperatorPtr names,
                            ActiveGraph& active, OperatorPtr input,
                            const Scope& scope) {
  return std::make_unique<InRemoteGraphs>(plan, std::move(names), active,
                                          std::move(input), scope);
}

}  // namespace trivium
