#include "planner/path_rewrite.h"

#include <algorithm>
#include <utility>
#include <variant>

namespace trivium {
namespace {

using algebra::Node;
using algebra::Path;
using algebra::PatternPtr;

// Whether the path is just a chain of triple patterns.
bool IsChain(const Path& path) {
  return path.kind == Path::Kind::kLink ||
         ((path.kind == Path::Kind::kInverse ||
           path.kind == Path::Kind::kSequence) &&
          std::ranges::all_of(path.operands, IsChain));
}

class Rewriter {
 public:
  Rewriter(bool duplicates_matter, const Catalog& catalog,
           Variable& next_variable, Conjunction& out)
      : duplicates_matter_(duplicates_matter),
        catalog_(catalog),
        next_variable_(next_variable),
        bgp_(out.bgp),
        others_(out.others) {}

  void AddTriple(const algebra::TriplePattern& triple) {
    bgp_.triples.push_back(
        {triple.subject, triple.predicate, Respell(triple.object)});
  }

  void AddPath(const Node& subject, const Path& path, const Node& object) {
    if (path.kind == Path::Kind::kLink) {
      AddTriple({subject, path.iris[0], object});
    } else if (path.kind == Path::Kind::kInverse) {
      AddPath(object, path.operands[0], subject);
    } else if (path.kind == Path::Kind::kSequence &&
               (duplicates_matter_ || IsChain(path))) {
      AddSequence(subject, path, object);
    } else if (path.kind == Path::Kind::kAlternative && duplicates_matter_) {
      AddUnion(subject, path, object);
    } else {
      bgp_.paths.push_back({Respell(subject), path, Respell(object)});
    }
  }

  Node Respell(const Node& node) {
    const Term* term = std::get_if<Term>(&node);
    if (term == nullptr || term->view().tag() != TermTag::kLangString)
      return node;
    std::vector<Term> spellings = catalog_.Spellings(*term);
    if (spellings.size() <= 1) return spellings.empty() ? node : spellings[0];
    algebra::Values values{.variables = {next_variable_++}};
    for (Term& spelling : spellings)
      values.rows.push_back({std::move(spelling)});
    const Variable variable = values.variables[0];
    others_.push_back(algebra::MakePattern(std::move(values)));
    return variable;
  }

 private:
  void AddSequence(Node from, const Path& path, const Node& object) {
    for (const Path& step : path.operands) {
      Node to =
          &step == &path.operands.back() ? object : Node(next_variable_++);
      AddPath(from, step, to);
      from = std::move(to);
    }
  }

  // The branches are rewritten in turn when they are planned.
  void AddUnion(const Node& subject, const Path& path, const Node& object) {
    algebra::Union branches;
    for (const Path& operand : path.operands) {
      branches.operands.push_back(algebra::MakePattern(
          algebra::Bgp{.paths = {{subject, operand, object}}}));
    }
    others_.push_back(algebra::MakePattern(std::move(branches)));
  }

  bool duplicates_matter_;
  const Catalog& catalog_;
  Variable& next_variable_;
  algebra::Bgp& bgp_;
  std::vector<PatternPtr>& others_;
};

}  // namespace

void RewritePaths(const algebra::Bgp& bgp, bool duplicates_matter,
                  const Catalog& catalog, Variable& next_variable,
                  Conjunction& out) {
  Rewriter rewriter(duplicates_matter, catalog, next_variable, out);
  for (const algebra::TriplePattern& triple : bgp.triples)
    rewriter.AddTriple(triple);
  for (const algebra::PathPattern& path : bgp.paths) {
    rewriter.AddPath(path.subject, path.path, path.object);
  }
}

algebra::ShortestPaths Respell(algebra::ShortestPaths block,
                               const Catalog& catalog, Variable& next_variable,
                               Conjunction& out) {
  Rewriter rewriter(/*duplicates_matter=*/false, catalog, next_variable, out);
  for (Node* end : {&block.pattern.subject, &block.pattern.object})
    *end = rewriter.Respell(*end);
  return block;
}

}  // namespace trivium
