#include "planner/inference/entailed_patterns.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <iterator>
#include <utility>

#include "fmt/format.h"
#include "grammar/combining.h"
#include "grammar/shape.h"
#include "rdf/writers/term_text.h"
#include "runtime/error.h"

namespace trivium {
namespace {

using algebra::Bgp;
using algebra::MakePattern;
using algebra::Node;
using algebra::Path;
using algebra::PatternPtr;
using algebra::Variable;
using enum algebra::Function;

PatternPtr DistinctOf(PatternPtr pattern, const Node& a, const Node& b) {
  algebra::Project project = {std::move(pattern)};
  for (const Node* node : {&a, &b}) {
    const auto* variable = std::get_if<Variable>(node);
    if (variable && std::ranges::count(project.variables, *variable) == 0)
      project.variables.push_back(*variable);
  }
  return MakePattern(algebra::Distinct{MakePattern(std::move(project))});
}

// It matches each pair of the path once.
PatternPtr PairsOf(const Node& subject, const Path& path, const Node& object) {
  if (path.kind == Path::Kind::kInverse)
    return PairsOf(object, path.operands[0], subject);
  if (path.kind == Path::Kind::kLink)
    return MakePattern(Bgp{.triples = {{subject, path.iris[0], object}}});
  const bool is_bag = path.kind == Path::Kind::kSequence ||
                      path.kind == Path::Kind::kAlternative;
  return MakePattern(
      Bgp{.paths = {
              {subject, is_bag ? algebra::EachPairOnce(path) : path, object}}});
}

// The solutions in which the node is something that a subject may be.
PatternPtr WithSubject(const Node& node, PatternPtr pattern) {
  const algebra::Expression subject = ExpressionOf(node);
  return MakePattern(algebra::Filter{
      std::move(pattern),
      {CallOf(kOr, {CallOf(kIsIri, {subject}), CallOf(kIsBlank, {subject})})}});
}

}  // namespace

algebra::Expression IsNoneOf(Variable variable, const std::set<Term>& terms) {
  algebra::Expression test = CallOf(kNotIn, {VariableExpression(variable)});
  for (const Term& term : terms) test.operands.push_back({.term = term});
  return test;
}

const std::map<Role, std::set<Term>>& EntailedPatterns::Classes() {
  if (classes_) return *classes_;
  std::map<Role, std::set<Term>> classes;
  std::map<Term, std::set<Term>> superclasses;
  for (const auto& [role, type] : schema_.Domains()) {
    const EntailedPaths::Entailed& entailed = paths_.Of(role.property);
    if (entailed.has_types) {
      warnings_.insert(fmt::format(
          "the inference does not apply the {} of {:.200} to "
          "classes that come from a domain or a range",
          role.inverse ? "range" : "domain", TurtleText(role.property.view())));
    }
    if (!entailed.path) continue;
    std::set<Term>& above = superclasses[type];
    if (above.empty()) above = schema_.Superclasses(type);
    // Without chains, the stored triples have all the subjects.
    if (entailed.has_chains || entailed.has_types) {
      classes[role].insert(above.begin(), above.end());
      continue;
    }
    for (const Role& stored : schema_.Below(role.property)) {
      if (schema_.HasEdges(stored.property))
        classes[stored.Turned(role.inverse)].insert(above.begin(), above.end());
    }
  }
  return classes_.emplace(std::move(classes));
}

std::vector<PatternPtr> EntailedPatterns::ByDomains(const Node& member,
                                                    const Node& type) {
  const Term* constant = std::get_if<Term>(&type);
  const bool has_same = schema_.HasSameAs();
  const Node start = has_same ? Node(query_.NewVariable()) : member;
  const Variable other = query_.NewVariable();
  const Variable predicate = query_.NewVariable();
  std::vector<PatternPtr> branches;
  // One pattern serves all plain roles of one direction.
  std::array<algebra::Values, 2> tables;
  for (const auto& [role, classes] : Classes()) {
    if (constant && !classes.contains(*constant)) continue;
    const EntailedPaths::Entailed& entailed = paths_.Of(role.property);
    if (!entailed.path) continue;
    const bool is_plain = !entailed.has_chains && !entailed.has_types;
    algebra::Values own;
    algebra::Values& table =
        is_plain && !constant ? tables[role.inverse ? 1 : 0] : own;
    if (!constant) {
      table.variables = {predicate, std::get<Variable>(type)};
      for (const Term& each : classes)
        table.rows.push_back({role.property, each});
    }
    if (&table != &own) continue;
    const Path path = is_plain ? Path{.iris = {role.property}} : *entailed.path;
    branches.push_back(
        PairsOf(start, role.inverse ? InverseOf(path) : path, other));
    if (!constant)
      branches.back() = JoinOf({MakePattern(std::move(own)), branches.back()});
  }
  for (algebra::Values& table : tables) {
    if (table.rows.empty()) continue;
    const bool is_range = &table != tables.data();
    const Bgp any = {{{is_range ? Node(other) : start, predicate,
                       is_range ? start : Node(other)}}};
    branches.push_back(
        JoinOf({MakePattern(std::move(table)), MakePattern(any)}));
  }
  for (PatternPtr& branch : branches) {
    if (has_same)
      branch = JoinOf({branch, PairsOf(member, paths_.Same(), start)});
    branch = WithSubject(member, branch);
  }
  return branches;
}

PatternPtr EntailedPatterns::OfProperty(const Node& subject,
                                        const Term& property,
                                        const Node& object) {
  const EntailedPaths::Entailed& entailed = paths_.Of(property);
  PatternPtr pairs = PairsOf(
      subject, entailed.path.value_or(Path{.iris = {property}}), object);
  std::vector<PatternPtr> branches = {
      entailed.may_start_at_literal ? WithSubject(subject, pairs) : pairs};
  if (!entailed.has_types || Classes().empty()) return branches[0];
  if (entailed.has_chains || schema_.IsTransitive(property)) {
    warnings_.insert(
        fmt::format("the inference does not follow {:.200} through classes "
                    "that come from a domain or a range",
                    TurtleText(property.view())));
  }
  for (const Role& role : schema_.Below(property)) {
    if (role.property != schema_.type) continue;
    for (PatternPtr& each :
         role.inverse ? ByDomains(object, subject) : ByDomains(subject, object))
      branches.push_back(std::move(each));
  }
  return branches.size() == 1
             ? branches[0]
             : DistinctOf(UnionOf(std::move(branches)), subject, object);
}

const std::set<Term>& EntailedPatterns::Derived() {
  if (derived_) return *derived_;
  std::set<Term> derived;
  for (const Term& property : schema_.Properties()) {
    if (!property.view().is_iri()) continue;
    const EntailedPaths::Entailed& entailed = paths_.Of(property);
    if ((entailed.has_types && !Classes().empty()) ||
        (entailed.path && entailed.path->iris != std::vector{property}))
      derived.insert(property);
  }
  return derived_.emplace(std::move(derived));
}

PatternPtr EntailedPatterns::OfAnyProperty(const Node& subject,
                                           Variable predicate,
                                           const Node& object) {
  PatternPtr stored = MakePattern(Bgp{{{subject, predicate, object}}});
  if (Derived().empty()) return stored;
  std::vector<PatternPtr> branches = {MakePattern(
      algebra::Filter{std::move(stored), {IsNoneOf(predicate, Derived())}})};
  for (const Term& property : Derived()) {
    branches.push_back(
        JoinOf({MakePattern(algebra::Values{{predicate}, {{property}}}),
                OfProperty(subject, property, object)}));
  }
  return UnionOf(std::move(branches));
}

PatternPtr EntailedPatterns::OfTriple(const algebra::TriplePattern& triple) {
  const auto& [subject, predicate, object] = triple;
  const Term* property = std::get_if<Term>(&predicate);
  return property
             ? OfProperty(subject, *property, object)
             : OfAnyProperty(subject, std::get<Variable>(predicate), object);
}

Path EntailedPatterns::Replaced(const Path& path) {
  const auto path_of = [&](const Term& property) {
    const EntailedPaths::Entailed& entailed = paths_.Of(property);
    if (entailed.has_types && !Classes().empty()) {
      throw Error(
          Error::Cause::kUnsupported,
          "with inference, rdf:type cannot be repeated or optional in a "
          "path where the data has domains or ranges");
    }
    return entailed.path.value_or(Path{.iris = {property}});
  };
  if (path.kind == Path::Kind::kLink) return path_of(path.iris[0]);
  if (path.kind == Path::Kind::kNegatedSet) {
    std::vector<Path> any = {path};
    for (const Term& property : Derived()) {
      if (std::ranges::count(path.iris, property) == 0)
        any.push_back(path_of(property));
    }
    return AnyOf(std::move(any));
  }
  Path replaced = {.kind = path.kind, .counts = path.counts};
  for (const Path& operand : path.operands)
    replaced.operands.push_back(Replaced(operand));
  return replaced;
}

PatternPtr EntailedPatterns::OfPath(const Node& subject, const Path& path,
                                    const Node& object) {
  std::vector<PatternPtr> parts;
  switch (path.kind) {
    case Path::Kind::kLink:
      return OfProperty(subject, path.iris[0], object);
    case Path::Kind::kInverse:
      return OfPath(object, path.operands[0], subject);
    case Path::Kind::kAlternative:
      for (const Path& operand : path.operands)
        parts.push_back(OfPath(subject, operand, object));
      return UnionOf(std::move(parts));
    case Path::Kind::kSequence:
      for (Node from = subject; const Path& step : path.operands) {
        Node to = &step == &path.operands.back() ? object
                                                 : Node(query_.NewVariable());
        parts.push_back(OfPath(from, step, to));
        from = std::move(to);
      }
      return JoinOf(std::move(parts));
    case Path::Kind::kNegatedSet: {
      const Variable predicate = query_.NewVariable();
      return DistinctOf(
          MakePattern(algebra::Filter{
              OfAnyProperty(subject, predicate, object),
              {IsNoneOf(predicate, {path.iris.begin(), path.iris.end()})}}),
          subject, object);
    }
    default:
      return PairsOf(subject, Replaced(path), object);
  }
}

PatternPtr EntailedPatterns::Of(const Bgp& bgp) {
  std::vector<PatternPtr> parts;
  Bgp whole;
  for (const algebra::TriplePattern& triple : bgp.triples) {
    const Term* property = std::get_if<Term>(&triple.predicate);
    if (property && algebra::IsReserved(property->view())) {
      whole.triples.push_back(triple);
    } else {
      parts.push_back(OfTriple(triple));
    }
  }
  for (const auto& [subject, path, object] : bgp.paths)
    parts.push_back(OfPath(subject, path, object));
  // One pattern has all that needs no more, as the planner looks for that.
  std::erase_if(parts, [&](const PatternPtr& part) {
    const auto* plain = std::get_if<Bgp>(&part->node);
    if (plain == nullptr) return false;
    std::ranges::copy(plain->triples, std::back_inserter(whole.triples));
    std::ranges::copy(plain->paths, std::back_inserter(whole.paths));
    return true;
  });
  parts.insert(parts.begin(), MakePattern(std::move(whole)));
  return JoinOf(std::move(parts));
}

}  // namespace trivium
