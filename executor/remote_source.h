#ifndef TRIVIUM_EXECUTOR_REMOTE_SOURCE_H_
#define TRIVIUM_EXECUTOR_REMOTE_SOURCE_H_

#include <cstddef>
#include <memory>
#include <vector>

#include "executor/rows.h"
#include "expressions/environment.h"
#include "planner/plan.h"

namespace trivium {

// Asks for those solutions of a pattern that agree on `key` with one of
// `seeds`. All rows have the query's width.
struct RemoteCall {
  const Plan::Remote& plan;
  TermSource& terms;
  Id service;             // The endpoint, for a SERVICE.
  Id graph;               // The active graph's name, if it has one.
  const Id* substituted;  // For the plan's constants.
  const std::vector<Variable>& key;
  const Rows& seeds;  // No two agree on the key.
};

// The answer to a call. Its rows bind the plan's outputs and the key.
class RemoteRows {
 public:
  virtual ~RemoteRows() = default;

  // Appends any number of rows, of which about `wanted` would do, and returns
  // whether more may follow.
  virtual bool Next(Rows& out, size_t wanted) = 0;
};

// Evaluates patterns on servers. It must outlive its answers.
class RemoteSource {
 public:
  virtual ~RemoteSource() = default;

  // The answer borrows only the call's plan and terms.
  virtual std::unique_ptr<RemoteRows> Call(const RemoteCall& call) = 0;
};

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_REMOTE_SOURCE_H_
