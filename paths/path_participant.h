#ifndef TRIVIUM_PATHS_PATH_PARTICIPANT_H_
#define TRIVIUM_PATHS_PATH_PARTICIPANT_H_

#include <array>
#include <memory>
#include <optional>

#include "paths/eval_rpq.h"
#include "paths/product_graph.h"
#include "paths/rpq.h"
#include "paths/start_nodes.h"
#include "wcoj/participant.h"

namespace trivium {

// A path pattern in a join, under set semantics. While both ends are unbound,
// either offers the nodes that the path can start from; once one is bound, the
// other offers the matches.
class PathParticipant final : public Participant {
 public:
  // A variable that the row `substituted` binds counts as a constant, as inside
  // EXISTS. All arguments by reference or pointer are borrowed.
  PathParticipant(const Graph& graph, const Rpq& rpq, Position subject,
                  Position object, const Id* substituted, Interrupt& interrupt);

  Cardinality Prepare(size_t slot, const Id* row) override;
  uint64_t Estimate(size_t slot, uint64_t rival) override;
  Produced Produce(size_t slot, std::span<Id> out) override;
  size_t Retain(size_t slot, std::span<Id> ids) override;
  bool Holds(const Id* row) override;

 private:
  // The subject, then the object.
  struct End {
    Position position;
    ProductGraph away;  // From this end to the other.
    std::optional<StartNodes> start_nodes;
    std::unique_ptr<EvalRpq> eval;  // From this end.
    bool other_is_bound = false;
  };

  size_t EndOf(size_t slot) const {
    return ends_[0].position.is_variable() ? slot : 1;
  }
  bool IsConstant(size_t end) const;
  EvalRpq& EvalFrom(size_t end);
  Cardinality StartFrom(size_t end, const Id* row);
  size_t RetainLoops(std::span<Id> ids);

  const Rpq& rpq_;
  const Id* substituted_;
  Interrupt& interrupt_;
  std::array<End, 2> ends_;
  bool same_variable_;
  Id last_object_ = kNoId;  // That Holds was asked about.
};

}  // namespace trivium

#endif  // TRIVIUM_PATHS_PATH_PARTICIPANT_H_
