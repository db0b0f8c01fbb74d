#ifndef TRIVIUM_WCOJ_JOIN_GENERIC_JOIN_H_
#define TRIVIUM_WCOJ_JOIN_GENERIC_JOIN_H_

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include <map>
#include <optional>
#include "runtime/interrupt.h"
#include "wcoj/batch/partials.h"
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

  // `values` have bound their variable, which may be the last. They
  // are `separable` if what extends one value can be found apart from the rest
  // of the join. Returning true takes this value and the later ones off the
  // join. After an exception, the join must be opened anew.
  virtual bool Takes(Intersection& values, bool separable, bool is_last) = 0;
  // Within a batch, of which nothing can be taken. It may throw too.
  virtual void Looks() = 0;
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
// Where a variable has many values and only triple patterns are left, a
// BatchJoin does the rest for a batch of them at once.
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

  // Starts over with the bindings of `row`, which every solution extends.
  void Open(const Id* row);
  // Starts over with what a watcher has taken off a join of the same problem,
  // whose row was `row` then.
  void Open(const Id* row, const Share& share);

  // Moves to the next solution; false at the end.
  bool Next();

  // In the current solution, variables that are not outputs may be unbound. It
  // is also the row that the Intersections read and write.
  std::vector<Id>& row() { return row_; }
  uint64_t weight() const;
  // If the current solution and the next ones lie in a table, moves to the last
  // of up to `most` of them. In the other variables they are as row() is.
  std::optional<PartialsRun> TakeRun(size_t most);
  // The variable that has been chosen first since Open.
  std::optional<Variable> first_choice() const { return first_choice_; }

 private:
  friend class Product;
  friend class Subjoin;

  enum class State { kOpened, kVerified, kRunning, kDone };

  bool FullyBoundPartsHold();
  bool WatcherTakes(Intersection& values, bool separable, bool is_last) {
    return watcher_ != nullptr && interrupt_.work() >= watcher_->due &&
           watcher_->Takes(values, separable, is_last);
  }

  // The connected parts of the problem that remains if only `unbound` are.
  std::vector<Subjoin*> Parts(std::span<const Variable> unbound);

  JoinProblem problem_;
  OrderPolicy& policy_;
  Interrupt& interrupt_;
  JoinProfile* profile_;
  JoinWatcher* watcher_;
  std::function<void()> look_ = [this] {
    if (interrupt_.work() >= watcher_->due) watcher_->Looks();
  };
  std::vector<Id> row_;
  std::vector<Variable> variables_;
  // For each variable, those that share a participant or condition with it.
  std::vector<std::vector<Variable>> neighbours_;
  // Both by their unbound variables, and made when they are first reached.
  std::map<std::vector<Variable>, std::unique_ptr<Subjoin>> subjoins_;
  std::map<std::vector<Variable>, std::unique_ptr<Product>> roots_;
  std::vector<Variable> unbound_;
  std::vector<Variable> previous_unbound_;
  std::optional<Share> share_;  // Until the first variable has it.
  std::optional<Variable> first_choice_;
  Product* root_ = nullptr;
  State state_ = State::kDone;
};

}  // namespace trivium

#endif  // TRIVIUM_WCOJ_JOIN_GENERIC_JOIN_H_
