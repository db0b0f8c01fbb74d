#include "paths/search/repetition.h"

#include <algorithm>
#include <bit>

#include "fmt/format.h"
#include "paths/search/search.h"
#include "paths/search/visited_set.h"
#include "runtime/error.h"
#include "runtime/sorting/radix_sort.h"

namespace trivium {
namespace {

// To start the search of one round.
constexpr uint64_t kWorkOfRound = 16;

class Repetition final : public View {
 public:
  Repetition(const PathExpression& path, Direction direction,
             Repetitions& repetitions, Interrupt& interrupt)
      : body_(direction == Direction::kForward ? path.operands[0]
                                               : path.operands[0].Reversed()),
        automaton_(body_),
        product_(repetitions.Product(automaton_)),
        interrupt_(interrupt),
        search_(product_, interrupt, nullptr),
        counts_(path.counts),
        reached_(product_.graph().id_bound()) {
    // A longer walk has a cycle, which can be repeated to make it longer still.
    const uint64_t nodes = product_.graph().id_bound();
    if (counts_.most - counts_.least >= nodes)
      counts_ = {std::min(counts_.least, nodes), algebra::Path::kUnbounded};
  }

  IdSet Values(Id node) override { return IdSet(MatchesOf({&node, 1})); }

  void Gather(std::span<const Id> nodes, Gathered& out) override {
    const std::span<const Id> matches = MatchesOf(nodes);
    std::ranges::copy(matches, out.Extend(matches.size()));
  }

 private:
  // They ascend.
  std::span<const Id> MatchesOf(std::span<const Id> nodes) {
    // A search asks again for what an estimate has just asked.
    if (std::ranges::equal(nodes, origins_)) return matches_;
    origins_.clear();
    frontier_.assign(nodes.begin(), nodes.end());
    TakeRequiredRounds();
    TakeOptionalRounds();
    matches_ = reached_.nodes();
    RadixSort(std::span(matches_), std::identity());
    origins_.assign(nodes.begin(), nodes.end());
    return matches_;
  }

  void TakeRound() {
    interrupt_.Charge(kWorkOfRound);
    search_.Start(frontier_);
    search_.Finish();
    frontier_ = search_.matches();
  }

  // Finds the period as Brent does, by a comparison with the frontier at the
  // last power of two.
  void TakeRequiredRounds() {
    const uint64_t most_rounds =
        std::max(Repetitions::kMostRounds, product_.graph().id_bound());
    const auto is_reached = [this](Id node) {
      return search_.Reached(node, automaton_.accept());
    };
    std::vector<Id> earlier;
    uint64_t since = 0;
    uint64_t left = counts_.least;
    for (uint64_t round = 1; left > 0 && !frontier_.empty(); ++round) {
      // A recurrence is noticed by three times its round at the latest.
      if (round > 3 * most_rounds && left > most_rounds) Refuse(most_rounds);
      TakeRound();
      --left;
      if (frontier_.size() == earlier.size() &&
          std::ranges::all_of(earlier, is_reached))
        left %= round - since;
      if (std::has_single_bit(round)) {
        earlier = frontier_;
        since = round;
      }
    }
  }

  // Only a node's first visit can lead to anything new.
  void TakeOptionalRounds() {
    reached_.Clear();
    reached_.Insert(frontier_);
    for (uint64_t round = counts_.least;
         round < counts_.most && !frontier_.empty(); ++round) {
      const size_t before = reached_.size();
      TakeRound();
      reached_.Insert(frontier_);
      frontier_.assign(reached_.nodes().begin() + before,
                       reached_.nodes().end());
    }
  }

  [[noreturn]] void Refuse(uint64_t rounds) const {
    throw Error(Error::Cause::kLimit,
                fmt::format("a path is to be repeated {} times, but the nodes "
                            "that it reaches have not recurred within the "
                            "limit of {} repetitions",
                            counts_.least, rounds));
  }

  PathExpression body_;
  Automaton automaton_;
  ProductGraph product_;
  Interrupt& interrupt_;
  Search search_;
  algebra::Path::Counts counts_;
  std::vector<Id> frontier_;
  VisitedSet reached_;
  std::vector<Id> origins_;  // Of the last call.
  std::vector<Id> matches_;
};

}  // namespace

ProductGraph Repetitions::Product(const Automaton& automaton) {
  return {graph_, automaton, [this](const Automaton::Transition& step) {
            auto view = std::make_unique<Repetition>(
                *step.view, step.label.direction, *this, interrupt_);
            return views_.emplace_back(std::move(view)).get();
          }};
}

}  // namespace trivium
