#include "paths/reachability/reachability.h"

#include <utility>

namespace trivium {

const Condensation* Reachability::condensation(const Asker& asker) {
  teamwork_.Run(asker.interrupt, asker.threads, [&](Teamwork::Team& team) {
    if (condensed_) return;
    std::optional<NumberedProduct> product =
        NumberedProduct::Of(asker.product, asker.matches, asker.bytes, team);
    if (product) condensation_.emplace(*std::move(product), team);
    condensed_ = true;
  });
  return condensation_ ? &*condensation_ : nullptr;
}

const ReachLabels& Reachability::labels(const Asker& asker) {
  teamwork_.Run(asker.interrupt, asker.threads, [&](Teamwork::Team& team) {
    if (!labels_) labels_.emplace(*condensation_, team);
  });
  return *labels_;
}

const ReachSets* Reachability::sets(const Asker& asker, Direction direction,
                                    ReachSets::Keep keep, uint64_t work) {
  std::optional<ReachSets>& sets =
      sets_[static_cast<size_t>(direction)][static_cast<size_t>(keep)];
  bool complete = false;
  teamwork_.Run(asker.interrupt, asker.threads, [&](Teamwork::Team& team) {
    if (!sets) {
      sets.emplace(*condensation_, direction, keep, asker.bytes / 4);
    }
    complete = sets->CompleteWithin(work, team);
  });
  return complete ? &*sets : nullptr;
}

std::shared_ptr<Reachability> SharedReachability::Of(const Graph& graph) {
  const std::lock_guard lock(mutex_);
  if (!index_ || members_ != graph.members()) {
    members_ = graph.members();
    index_ = std::make_shared<Reachability>();
  }
  return index_;
}

}  // namespace trivium
