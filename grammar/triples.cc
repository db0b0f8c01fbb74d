#include "grammar/triples.h"

#include <charconv>
#include <optional>
#include <string>
#include <utility>

#include "rdf/vocabulary.h"

namespace trivium::syntax {
namespace {

using algebra::Node;
using algebra::Path;

Path Apply(Path::Kind kind, Path operand) {
  Path path{.kind = kind};
  path.operands.push_back(std::move(operand));
  return path;
}

Path Combine(Path::Kind kind, std::vector<Path> operands) {
  if (operands.size() == 1) return std::move(operands.front());
  return {.kind = kind, .operands = std::move(operands)};
}

Path NegatedSet(const Terms& terms, const Sparql::PathStepContext& step) {
  Path forward{.kind = Path::Kind::kNegatedSet};
  Path backward = forward;
  for (const auto* excluded : step.excluded) {
    Path& side = excluded->inverse != nullptr ? backward : forward;
    side.iris.push_back(terms.Iri(excluded->link->start));
  }
  std::vector<Path> sides;
  if (!forward.iris.empty() || backward.iris.empty()) {
    sides.push_back(std::move(forward));
  }
  if (!backward.iris.empty()) {
    sides.push_back(Apply(Path::Kind::kInverse, std::move(backward)));
  }
  return Combine(Path::Kind::kAlternative, std::move(sides));
}

Path::Counts CountsOf(const RequestTree& tree,
                      const Sparql::PathCountsContext& counts) {
  constexpr uint64_t kLargest = 1'000'000'000'000'000'000;
  const auto read = [&tree](const Token* token, uint64_t otherwise) {
    if (token == nullptr) return otherwise;
    const std::string_view digits = tree.Text(token);
    uint64_t count = Path::kUnbounded;
    std::from_chars(digits.data(), digits.data() + digits.size(), count);
    if (count > kLargest)
      tree.Fail(token, "a count in a path may be at most 10^18",
                Error::Cause::kLimit);
    return count;
  };
  const uint64_t least = read(counts.least, 0);
  const uint64_t most =
      read(counts.most, counts.comma ? Path::kUnbounded : least);
  if (most < least)
    tree.Fail(counts.most, "a path's second count is less than its first");
  return {least, most};
}

Path TranslatePath(Translation& translation, const Sparql::PathContext& path);

Path TranslateStep(Translation& translation,
                   const Sparql::PathStepContext& step) {
  Path path;
  if (step.link != nullptr) {
    path.iris.push_back(translation.terms().Iri(step.link->start));
  } else if (step.inner != nullptr) {
    path = TranslatePath(translation, *step.inner);
  } else {
    path = NegatedSet(translation.terms(), step);
  }
  if (step.repeat != nullptr) {
    const std::string_view repeat = translation.tree().Text(step.repeat);
    path = Apply(repeat == "*"   ? Path::Kind::kZeroOrMore
                 : repeat == "+" ? Path::Kind::kOneOrMore
                                 : Path::Kind::kZeroOrOne,
                 std::move(path));
  }
  if (step.counts != nullptr) {
    path = Apply(Path::Kind::kRepeat, std::move(path));
    path.counts = CountsOf(translation.tree(), *step.counts);
  }
  if (step.inverse == nullptr) return path;
  return Apply(Path::Kind::kInverse, std::move(path));
}

Path TranslatePath(Translation& translation, const Sparql::PathContext& path) {
  // Alternative, sequence, inverse and repetition.
  const Translation::Descent descent(translation, path.start, 4);
  std::vector<Path> choices;
  choices.reserve(path.choices.size());
  for (const auto* choice : path.choices) {
    std::vector<Path> steps;
    steps.reserve(choice->steps.size());
    for (const auto* step : choice->steps) {
      steps.push_back(TranslateStep(translation, *step));
    }
    choices.push_back(Combine(Path::Kind::kSequence, std::move(steps)));
  }
  return Combine(Path::Kind::kAlternative, std::move(choices));
}

// Spells out lists of objects and properties, [ ] and collections. Where they
// are cut, it carries each open subject, predicate and cell over to the next
// piece. A triple is given by the piece in which its object starts.
class Expander {
 public:
  // Without a `number`, this expands a template.
  Expander(Translation& translation, std::optional<size_t> number,
           algebra::Bgp& out)
      : translation_(translation), number_(number), out_(out) {}

  void Expand(const Sparql::TriplesBlockContext& triples) {
    for (const auto* subject : triples.subjects) {
      const bool resumed =
          subject->term != nullptr && IsPlaceholder(subject->start);
      const Node node = resumed ? translation_.TakeCarried()
                                : NodeOf(subject->term, subject->nested);
      if (subject->properties == nullptr) continue;
      Describe(node, *subject->properties);
      CarryIfCut(*subject->properties, node);
    }
  }

 private:
  Node NodeOf(const Sparql::VarOrTermContext* term,
              const Sparql::TriplesNodeContext* nested) {
    if (nested != nullptr) return Nested(*nested);
    if (IsPlaceholder(term->start)) return Term();
    if (term->value != nullptr) {
      return translation_.terms().Literal(*term->value);
    }
    const Token* token = term->start;
    if (token->getType() == Sparql::ANON) return Anonymous();
    if (token->getType() != Sparql::BLANK_NODE_LABEL) {
      return translation_.VariableOrIri(token);
    }
    if (number_) return translation_.Labelled(token, *number_);
    return Term::Blank(std::string("n").append(
        translation_.tree().Text(token).substr(std::size("_:") - 1)));
  }

  // In a template, the first letter keeps these apart from labelled nodes.
  Node Anonymous() {
    if (number_) return translation_.Unnamed();
    return Term::Blank("a" + std::to_string(translation_.NewAnonymous()));
  }

  void CarryIfCut(const antlr4::ParserRuleContext& rule, const Node& node) {
    if (translation_.tree().IsCut(rule)) translation_.Carry(node);
  }

  Node Nested(const Sparql::TriplesNodeContext& nested) {
    const bool resumed = IsPlaceholder(nested.start);
    Node head = resumed ? translation_.TakeCarried() : Anonymous();
    if (nested.properties != nullptr) {
      Describe(head, *nested.properties);
    } else {
      AddCells(resumed ? translation_.TakeCarried() : head, nested);
    }
    CarryIfCut(nested, head);
    return head;
  }

  void AddCells(Node cell, const Sparql::TriplesNodeContext& collection) {
    for (const auto* member : collection.members) {
      AddTriple(cell, RdfTerm("first"), *member);
      const bool last = member == collection.members.back();
      if (last && translation_.tree().IsCut(collection)) break;
      Node rest = last ? RdfTerm("nil") : Anonymous();
      out_.triples.push_back({cell, RdfTerm("rest"), rest});
      cell = std::move(rest);
    }
    CarryIfCut(collection, cell);
  }

  void Describe(const Node& subject, const Sparql::PropertyListContext& list) {
    for (const auto* property : list.entries) {
      if (IsPlaceholder(property->start)) {
        AddTriples(subject, translation_.TakeCarried(), *property);
      } else if (property->start == property->variable ||
                 property->verb->start == property->verb->stop) {
        AddTriples(subject, translation_.VariableOrIri(property->start),
                   *property);
      } else {
        AddPaths(subject, *property);
      }
    }
  }

  void AddTriples(const Node& subject, const Node& predicate,
                  const Sparql::PropertyContext& property) {
    for (const auto* object : property.objects)
      AddTriple(subject, predicate, *object);
    CarryIfCut(property, predicate);
  }

  void AddTriple(const Node& subject, const Node& predicate,
                 const Sparql::GraphNodeContext& object) {
    Node node = NodeOf(object.term, object.nested);
    if (!IsPlaceholder(object.start))
      out_.triples.push_back({subject, predicate, std::move(node)});
  }

  void AddPaths(const Node& subject, const Sparql::PropertyContext& property) {
    if (!number_) {
      translation_.tree().Fail(property.start,
                               "a property path is not allowed in a template");
    }
    const Path path = TranslatePath(translation_, *property.verb);
    if (path.kind == Path::Kind::kLink) {
      AddTriples(subject, path.iris.front(), property);
      return;
    }
    for (const auto* object : property.objects) {
      Node node = NodeOf(object->term, object->nested);
      out_.paths.push_back({subject, path, std::move(node)});
    }
  }

  Translation& translation_;
  std::optional<size_t> number_;
  algebra::Bgp& out_;
};

}  // namespace

void TranslateTriples(Translation& translation,
                      const Sparql::TriplesBlockContext& triples, size_t number,
                      algebra::Bgp& bgp) {
  Expander(translation, number, bgp).Expand(triples);
}

std::vector<algebra::TriplePattern> TranslateTemplate(
    Translation& translation, const Sparql::TriplesBlockContext& triples) {
  algebra::Bgp bgp;
  Expander(translation, std::nullopt, bgp).Expand(triples);
  return std::move(bgp.triples);
}

}  // namespace trivium::syntax
