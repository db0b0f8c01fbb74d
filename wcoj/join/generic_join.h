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

namespace trivium {

class Product;
class Subjoin;

// Looks at a join from outside, between two values of a variable.
class JoinWatcher {
 public:
  virtual ~JoinWatcher() = default;

  // It is asked only once the interrupt's work has reached this.
  uint64_t due = kNever;

  // `values` have bound their variable, and other variables are to follow. They
  // are `separable` if what extends one value can be found apart from the rest
  // of the join. Returning true takes this value and the later ones off the
  // join. After an exception, the join must be opened anew.
  virtual bool Takes(Intersection& values, bool separable) = 0;
};

// Generic Join (Ngo, Ré and Rudra). With paths among its participants, it is
// the EvalC2RPQ of Karalis et al.
//
//   GenericJoin(unbound variables):
//     divide them into parts, and multiply their solutions Product
//     in each part, choose a variable                      VariableChoice
//       for each value that all its participants offer     Intersection
//         bind it, and GenericJoin(the rest of the part)   Subjoin
//
// It is a pull iterator: the recursion's stack lives in those objects, so a
// join can be left at any solution. Not thread-safe.
class GenericJoin {
 public:
  // `profile` and `watcher` may be null.
  GenericJoin(JoinProblem problem, OrderPolicy& policy, Interrupt& interrupt,
              JoinProfile* profile, JoinWatcher* watcher);
  GenericJoin(const GenericJoin&) = delete;
  GenericJoin& operator=(const GenericJoin&) = delete;
  ~GenericJoin();

  // Starts over with the bindings of `row`, which every solution extends. If it
  // is `verified`, the patterns and conditions that it binds wholly are known
  // to hold.
  void Open(const Id* row, bool verified = false);

  // Moves to the next solution; false at the end.
  bool Next();

  // In the current solution, variables that are not outputs may be unbound. It
  // is also the row that the Intersections read and write.
  std::vector<Id>& row() { return row_; }
  uint64_t weight() const;

 private:
  friend class Product;
  friend class Subjoin;

  enum class State { kOpened, kVerified, kRunning, kDone };

  bool FullyBoundPartsHold();
  bool WatcherTakes(Intersection& values, bool separable) {
    return watcher_ != nullptr && interrupt_.work() >= watcher_->due &&
           watcher_->Takes(values, separable);
  }

  // The connected parts of the problem that remains if only `unbound` are.
  std::vector<Subjoin*> Parts(std::span<const Variable> unbound);

  JoinProblem problem_;
  OrderPolicy& policy_;
  Interrupt& interrupt_;
  JoinProfile* profile_;
  JoinWatcher* watcher_;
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
};

}  // namespace trivium

#endif  // TRIVIUM_WCOJ_JOIN_GENERIC_JOIN_H_
