#include "executor/operators/path_rows.h"

#include <algorithm>
#include <string>
#include <utility>

namespace trivium {
namespace {

using enum algebra::ShortestPaths::Output;

// The ids of integers below this are remembered.
constexpr uint64_t kSmallIntegers = uint64_t{1} << 16;

}  // namespace

PathRows::PathRows(const Plan::ShortestPaths& plan, const JoinContext& context,
                   TermSource& terms, VariableSet loose)
    : plan_(plan),
      substituted_(context.substituted),
      terms_(terms),
      loose_(std::move(loose)),
      paths_(*plan.query, context.graph, PathSettings::For(context),
             context.interrupt),
      reads_edges_(algebra::ShortestPaths::HasEdges(plan.outputs)),
      reads_number_(plan.outputs[kNumber].has_value()),
      counts_(plan.all && (plan.duplicates_matter || reads_number_)),
      edges_once_(plan.all && reads_edges_ && !counts_),
      booleans_{terms.Intern(Term::Tagged(TermTag::kBoolean, "false").view()),
                terms.Intern(Term::Tagged(TermTag::kBoolean, "true").view())} {}

bool PathRows::Select(Id subject, Id object, std::optional<uint64_t> length) {
  subject_ = subject;
  object_ = object;
  if (!length) {
    const Graph& graph = paths_.product().graph();
    if (graph.HasNode(subject) && graph.HasNode(object)) {
      length = paths_.Connect(subject, object);
    } else if (subject == object &&
               plan_.query->pairs().MatchesOutsideGraph(
                   plan_.subject.In(substituted_) != kNoId,
                   plan_.object.In(substituted_) != kNoId)) {
      length = 0;
    }
  }
  length_ = length.value_or(0);
  return length.has_value();
}

uint64_t PathRows::Expand() {
  rows_per_path_ = plan_.per_edge ? length_ : 1;
  if (length_ == 0) return rows_per_path_;
  if (!reads_edges_ && !plan_.duplicates_matter) rows_per_path_ = 1;
  const uint64_t paths = Examine();
  return edges_once_ ? dag_.edges().size()
                     : MultiplyPaths(paths, rows_per_path_);
}

uint64_t PathRows::Examine() {
  if (!counts_ && !reads_edges_) return 1;
  paths_.Connect(subject_, object_);
  const uint64_t paths = plan_.all ? paths_.Count() : 1;
  path_number_.reset();
  if (!reads_edges_) return paths;
  if (paths == 1 && !edges_once_) {
    paths_.Chosen(path_);
    path_number_ = 0;
  } else {
    dag_ = paths_.All();
  }
  return paths;
}

void PathRows::WritePair(Id* row) {
  if (plan_.subject.is_variable()) row[plan_.subject.variable] = subject_;
  if (plan_.object.is_variable()) row[plan_.object.variable] = object_;
  SetInteger(kLength, length_, row);
}

void PathRows::Write(uint64_t number, Id* row) {
  WritePair(row);
  if (edges_once_) return WriteEdge(dag_.edges()[number], row);
  const uint64_t path = number / rows_per_path_;
  SetInteger(kNumber, path + 1, row);
  if (!reads_edges_) return;
  if (std::exchange(path_number_, path) != path) dag_.PathAt(path, path_);
  WriteEdge(path_[number % rows_per_path_], row);
}

void PathRows::WriteEdge(const PathEdge& edge, Id* row) {
  SetInteger(kIndex, edge.position + 1, row);
  Set(kFrom, paths_.product().NodeOf(edge.from), row);
  Set(kTo, paths_.product().NodeOf(edge.to), row);
  Set(kPredicate, edge.predicate, row);
  Set(kInverse, booleans_[edge.inverse ? 1 : 0], row);
}

void PathRows::SetInteger(Output output, uint64_t integer, Id* row) {
  const std::optional<Variable> variable = plan_.outputs[output];
  if (!variable) return;
  const bool loosely = loose_.Contains(*variable);
  if (loosely || integer >= kSmallIntegers) {
    row[*variable] = terms_.InternCount(integer, loosely);
    return;
  }
  if (integers_.size() <= integer) integers_.resize(integer + 1, kNoId);
  if (integers_[integer] == kNoId)
    integers_[integer] = terms_.InternCount(integer, loosely);
  row[*variable] = integers_[integer];
}

}  // namespace trivium
