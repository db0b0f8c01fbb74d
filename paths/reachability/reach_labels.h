#ifndef TRIVIUM_PATHS_REACHABILITY_REACH_LABELS_H_
#define TRIVIUM_PATHS_REACHABILITY_REACH_LABELS_H_

#include <array>
#include <cstdint>
#include <vector>

#include "paths/reachability/condensation.h"
#include "runtime/teamwork.h"

namespace trivium {

// A cache line for each component of a Condensation, by which most pairs are
// seen at once to be connected or not (O'Reach, Hanauer et al. 2021).
class ReachLabels {
 public:
  enum class Verdict { kNo, kYes, kUnknown };

  ReachLabels(const Condensation& condensation, Teamwork::Team& team);

  // Whether the edges lead forward from one component to another.
  Verdict Decide(Vertex from, Vertex to) const {
    if (from <= to) return from == to ? Verdict::kYes : Verdict::kNo;
    const auto& [from_out, from_in] = labels_[from].sides;
    const auto& [to_out, to_in] = labels_[to].sides;
    if (from_out.second_place < to_out.second_place || from_out.Lacks(to_out) ||
        to_in.Lacks(from_in))
      return Verdict::kNo;
    const bool shares_hub = ((from_out.hubs[0] & to_in.hubs[0]) |
                             (from_out.hubs[1] & to_in.hubs[1])) != 0;
    return shares_hub || from_out.IsBelow(to_out) || to_in.IsBelow(from_in)
               ? Verdict::kYes
               : Verdict::kUnknown;
  }

  void Prefetch(Vertex component) const {
    __builtin_prefetch(&labels_[component]);
  }

  // The most ends on one path from the component, its own included. So it has
  // at least that many in reach.
  uint32_t Weight(Direction direction, Vertex component) const {
    return labels_[component].sides[static_cast<size_t>(direction)].weight;
  }

 private:
  // What lies in one direction from a component.
  struct Side {
    // Whether `other` has something in reach that this has not.
    bool Lacks(const Side& other) const {
      return weight < other.weight ||
             ((other.hubs[0] & ~hubs[0]) | (other.hubs[1] & ~hubs[1])) != 0;
    }
    bool IsBelow(const Side& other) const {
      return preorder - other.preorder < other.subtree;
    }

    // Which of 128 chosen components are in reach.
    std::array<uint64_t, 2> hubs;
    uint32_t weight;
    // In the forest in which a component's parent is the heaviest next one.
    // Heavy paths soon run together, so many components share their ancestors.
    uint32_t preorder;
    uint32_t subtree;
    // Forward only: its place in a topological order unlike that of the
    // numbers.
    uint32_t second_place;
  };
  struct alignas(64) Label {
    std::array<Side, 2> sides;  // By Direction.
  };

  void Fill(const Condensation& condensation, Direction direction,
            const LargeArray<Vertex>& hubs, Interrupt& interrupt);

  LargeArray<Label> labels_;
};

// Decides what the labels leave unknown, by a depth-first search from both ends
// that they prune. It borrows its arguments, and is for one thread.
class LabelSearch {
 public:
  LabelSearch(const Condensation& condensation, const ReachLabels& labels,
              Interrupt& interrupt)
      : condensation_(condensation), labels_(labels), interrupt_(interrupt) {}

  bool Reaches(Vertex from, Vertex to) {
    const ReachLabels::Verdict verdict = labels_.Decide(from, to);
    if (verdict != ReachLabels::Verdict::kUnknown) [[likely]] {
      return verdict == ReachLabels::Verdict::kYes;
    }
    return Search(from, to);
  }

 private:
  bool Search(Vertex from, Vertex to);
  // Returns whether the two ends are then known to be connected.
  bool Expand(Direction direction, Vertex goal);

  const Condensation& condensation_;
  const ReachLabels& labels_;
  Interrupt& interrupt_;
  std::array<LargeArray<Vertex>, 2> stacks_;  // By Direction.
  // For each component, the stamp of the last search that saw it, plus that
  // search's direction.
  LargeArray<uint16_t> seen_;
  uint16_t stamp_ = 0;
};

}  // namespace trivium

#endif  // TRIVIUM_PATHS_REACHABILITY_REACH_LABELS_H_
