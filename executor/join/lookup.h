#ifndef TRIVIUM_EXECUTOR_JOIN_LOOKUP_H_
#define TRIVIUM_EXECUTOR_JOIN_LOOKUP_H_

#include "executor/operator.h"
#include "planner/plan.h"
#include "wcoj/join_profile.h"

namespace trivium {

// Whether the join is one triple pattern with a constant predicate, of which
// all solutions are wanted. Most OPTIONALs are.
bool IsLookup(const Plan::Multiway& plan);

// Reads the one list of the trie that a seed leaves, which costs a fraction of
// opening a join. Other seeds go to `join`.
OperatorPtr MakeLookup(const JoinPattern& triple, OperatorPtr join,
                       JoinProfile* profile, const Scope& scope);

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_JOIN_LOOKUP_H_
