#ifndef TRIVIUM_WCOJ_JOIN_GENERIC_JOIN_H_
#define TRIVIUM_WCOJ_JOIN_GENERIC_JOIN_H_

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "runtime/interrupt.h"
#include "wcoj/join/intersection.h"
#include "wcoj/join/order_policy.h"
#include "wcoj/participant.h"

namespace trivium {

class Product;
class Subjoin;

// What a join is to solve.
struct JoinProblem {
  // Which of the solutions' differences matter.
  enum class Mode {
    // Every solution is given.
    kAll,
    // Each binding of `outputs` is given at least once. One witness suffices
    // for the other variables.
    kWitness,
    // As kWitness, with weights that add up to the number of solutions.
    kWeighted,
  };

  size_t width = 0;  // Of a row.
  std::vector<std::unique_ptr<Participant>> participants;
  std::vector<Condition> conditions;  // Over the participants' variables.
  Mode mode = Mode::kAll;
  std::vector<Variable> outputs;  // Ascending; unused by kAll.
};

// Generic Join (Ngo, Ré and Rudra), which binds one variable at a time to the
// intersection of what its participants offer. With paths among them, it is the
// EvalC2RPQ of Karalis et al.
//
// It is a pull iterator: the recursion's stack lives in Subjoin and Product
// objects, so a join can be left at any solution. Not thread-safe.
class GenericJoin {
 public:
  // `profile` may be null.
  GenericJoin(JoinProblem problem, OrderPolicy& policy, Interrupt& interrupt,
              JoinProfile* profile);
  GenericJoin(const GenericJoin&) = delete;
  GenericJoin& operator=(const GenericJoin&) = delete;
  ~GenericJoin();

  // Starts over with the bindings of `row`, which every solution extends. It
  // must stay as it is until the next call.
  //
  // After about `hand_over_after` effort, the join may end early and hand the
  // rest over, for others to share: see NextPartial.
  void Open(const Id* row, uint64_t hand_over_after = OrderPolicy::kNever);
  // For a row from the NextPartial of a join of the same problem. It is
  // committed from the start.
  void OpenPartial(const Id* row);

  // Moves to the next solution; false at the end.
  bool Next();

  // Once Next is false: whether that was early.
  bool handed_over() const { return !remainders_.empty(); }
  // The solutions that are missing then are those that extend one of these
  // rows. Null at the end, or if the join is given up.
  const Id* NextPartial();
  bool given_up() const { return given_up_; }

  // Until this is called, the policy may give the join up for another order,
  // and Next then returns false. If so, this returns false, the solutions so
  // far must be discarded, and Next gives all of them anew.
  bool Commit();

  // In the current solution, variables that are not outputs may be unbound.
  const Id* row() const { return row_.data(); }
  uint64_t weight() const;

  // The interrupt's work, and that of looking for candidates, which is not
  // charged there. It is closer to time.
  uint64_t effort() const {
    return interrupt_.work() + kEffortPerLookUp * look_ups_;
  }

 private:
  friend class Product;
  friend class Subjoin;

  static constexpr uint64_t kEffortPerLookUp = 8;

  enum class State { kOpened, kVerified, kRunning, kDone };

  // The values that a Subjoin has left, under the bindings of `row`.
  struct Remainder {
    Intersection* values;
    std::vector<Id> row;
  };

  bool IsOutput(Variable variable) const;
  bool FullyBoundPartsHold();
  // To be asked when `values` have bound a variable and others are to follow.
  bool GivesUp(const Intersection& values) {
    return interrupt_.work() >= deadline_ && Reconsider(values);
  }
  bool Reconsider(const Intersection& values);
  // To be asked before a Subjoin of all unbound variables takes its next value.
  // If so, it must unbind them, call Leave, and end.
  bool HandsOver() { return effort() >= hand_over_at_ && IsWorthSharing(); }
  bool IsWorthSharing();
  void Leave(Intersection& values) { remainders_.push_back({&values, row_}); }
  void Start(uint64_t patience);
  void Wait(uint64_t patience);

  // The connected parts of the problem that remains if only `unbound` are.
  std::vector<Subjoin*> Split(std::span<const Variable> unbound);

  JoinProblem problem_;
  OrderPolicy& policy_;
  Interrupt& interrupt_;
  JoinProfile* profile_;
  std::vector<Id> row_;
  std::vector<Variable> variables_;
  // For each variable, those that share a participant or condition with it.
  std::vector<std::vector<Variable>> neighbours_;
  // Both by their unbound variables, and made when they are first reached.
  absl::flat_hash_map<std::vector<Variable>, std::unique_ptr<Subjoin>>
      subjoins_;
  absl::flat_hash_map<std::vector<Variable>, std::unique_ptr<Product>> roots_;
  std::vector<Variable> unbound_;
  std::vector<Variable> previous_unbound_;
  Product* root_ = nullptr;
  State state_ = State::kDone;
  const Intersection* first_values_ = nullptr;
  uint64_t patience_ = OrderPolicy::kNever;
  // In Interrupt::work.
  uint64_t started_ = 0;
  uint64_t deadline_ = OrderPolicy::kNever;
  bool given_up_ = false;
  uint64_t hand_over_after_ = OrderPolicy::kNever;
  uint64_t hand_over_at_ = OrderPolicy::kNever;  // 0 once it has begun.
  uint64_t waits_ = 0;  // For a hand-over, since the start.
  uint64_t look_ups_ = 0;
  std::vector<Remainder> remainders_;  // The deepest is first.
  size_t next_remainder_ = 0;
};

}  // namespace trivium

#endif  // TRIVIUM_WCOJ_JOIN_GENERIC_JOIN_H_
