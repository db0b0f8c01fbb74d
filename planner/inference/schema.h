#ifndef TRIVIUM_PLANNER_INFERENCE_SCHEMA_H_
#define TRIVIUM_PLANNER_INFERENCE_SCHEMA_H_

#include <compare>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "absl/functional/function_ref.h"
#include "rdf/term.h"
#include "rdf/vocabulary.h"
#include "runtime/interrupt.h"
#include "storage/snapshot/graph.h"

namespace trivium {

inline Term RdfsTerm(std::string_view name) {
  return Term::Iri(
      std::string("http://www.w3.org/2000/01/rdf-schema#").append(name));
}
inline Term OwlTerm(std::string_view name) {
  return Term::Iri(std::string("http://www.w3.org/2002/07/owl#").append(name));
}

// A property, or its inverse.
struct Role {
  Role Turned(bool turns = true) const { return {property, inverse != turns}; }
  friend auto operator<=>(const Role&, const Role&) = default;

  Term property;
  bool inverse = false;
};

// The axioms that one graph states, with those that hold of the vocabulary
// itself. They are read as they are asked for. It borrows its arguments.
class Schema {
 public:
  struct Rules {
    bool owl = false;
    // If not, only the hierarchy of classes counts.
    bool of_properties = true;
  };
  // From `role`, each subject is of that class.
  struct Domain {
    Role role;
    Term type;
  };

  Schema(const Graph& graph, const Lexicon& terms, Rules rules,
         Interrupt& interrupt)
      : graph_(graph), terms_(terms), rules_(rules), interrupt_(interrupt) {}

  bool HasEdges(const Term& property) const;
  // Whether an object of it may be something that cannot be a subject.
  bool MayHaveLiterals(const Term& property) const;
  bool HasSameAs() const;
  // Whether Rules::of_properties makes a difference.
  bool DescribesProperties() const;

  // The roles whose pairs are the property's too, itself among them.
  std::set<Role> Below(const Term& property) const;
  bool IsTransitive(const Term& property) const;
  // Sequences of properties that imply it.
  std::vector<std::vector<Term>> ChainsOf(const Term& property) const;
  // With the ranges, as domains of inverses.
  std::vector<Domain> Domains() const;
  // The class among them.
  std::set<Term> Superclasses(const Term& type) const;
  // All properties that may have a pair.
  std::set<Term> Properties() const;

  // Warnings about the axioms that the rules leave out.
  void NoteUnapplied(std::set<std::string>& warnings) const;

  const Term type = RdfTerm("type");
  const Term same_as = OwlTerm("sameAs");
  const Term sub_class = RdfsTerm("subClassOf");

 private:
  // Null if there are none.
  const Relation* EdgesOf(const Role& role) const;
  std::vector<Term> Decoded(const IdSet& ids) const;
  std::vector<Term> Subjects(const Role& role) const;
  std::vector<Term> Objects(const Term& subject, const Role& role) const;
  bool IsA(const Term& property, std::string_view owl_class) const;
  // Visits the roles directly below the property, or directly above.
  void ForEachNext(const Term& property, bool upward,
                   absl::FunctionRef<void(const Role&)> visit) const;

  const Graph& graph_;
  const Lexicon& terms_;
  Rules rules_;
  Interrupt& interrupt_;
  mutable std::map<Term, Id> properties_;  // Those that have been looked up.
  const Term sub_property_ = RdfsTerm("subPropertyOf");
  const Term equal_class_ = OwlTerm("equivalentClass");
  const Term equal_property_ = OwlTerm("equivalentProperty");
  const Term inverse_ = OwlTerm("inverseOf");
  const Term chain_ = OwlTerm("propertyChainAxiom");
};

}  // namespace trivium

#endif  // TRIVIUM_PLANNER_INFERENCE_SCHEMA_H_
