#include "planner/inference/schema.h"

#include <algorithm>
#include <cstdint>
#include <utility>

#include "absl/strings/str_join.h"
#include "storage/snapshot/scan.h"

namespace trivium {
namespace {

// To look a term up, or to decode one.
constexpr uint64_t kWorkOfTerm = 100;

// All that `next` leads to from the starts, and they.
template <typename Node, typename Next>
std::set<Node> Closure(std::vector<Node> pending, Next next) {
  std::set<Node> found(pending.begin(), pending.end());
  while (!pending.empty()) {
    const Node node = std::move(pending.back());
    pending.pop_back();
    next(node, [&](const Node& each) {
      if (found.insert(each).second) pending.push_back(each);
    });
  }
  return found;
}

}  // namespace

const Relation* Schema::EdgesOf(const Role& role) const {
  interrupt_.Charge(kWorkOfTerm);
  const auto [known, is_new] = properties_.try_emplace(role.property);
  if (is_new) known->second = terms_.Find(role.property.view());
  const Id id = known->second;
  if (id == kNoId) return nullptr;
  const Relation& edges = graph_.Edges(
      id, role.inverse ? Direction::kBackward : Direction::kForward);
  return edges.size_bound() > 0 ? &edges : nullptr;
}

std::vector<Term> Schema::Decoded(const IdSet& ids) const {
  std::vector<Term> terms;
  std::string scratch;
  ForEach(ids, [&](Id id) {
    interrupt_.Charge(kWorkOfTerm);
    terms.emplace_back(terms_.Decode(id, scratch));
  });
  return terms;
}

std::vector<Term> Schema::Subjects(const Role& role) const {
  const Relation* edges = EdgesOf(role);
  return Decoded(edges ? edges->Keys() : IdSet());
}

std::vector<Term> Schema::Objects(const Term& subject, const Role& role) const {
  const Relation* edges = EdgesOf(role);
  const Id id = edges ? terms_.Find(subject.view()) : kNoId;
  return Decoded(id != kNoId ? edges->Values(id) : IdSet());
}

bool Schema::HasEdges(const Term& property) const {
  return EdgesOf({property}) != nullptr;
}

bool Schema::MayHaveLiterals(const Term& property) const {
  const Relation* edges = EdgesOf({property, true});
  const IdSet objects = edges ? edges->Keys() : IdSet();
  return objects.CountBelow(
             terms_.base().columns().Run(xsd::ValueKind::kIri).end) <
         objects.size();
}

bool Schema::HasSameAs() const {
  return rules_.owl && rules_.of_properties && HasEdges(same_as);
}

bool Schema::IsA(const Term& property, std::string_view owl_class) const {
  return rules_.owl && rules_.of_properties &&
         std::ranges::count(Objects(property, {type}), OwlTerm(owl_class)) > 0;
}

bool Schema::DescribesProperties() const {
  if (HasEdges(sub_property_) || HasEdges(RdfsTerm("domain")) ||
      HasEdges(RdfsTerm("range")))
    return true;
  return rules_.owl &&
         (HasEdges(equal_property_) || HasEdges(inverse_) || HasEdges(chain_) ||
          HasEdges(same_as) ||
          !Objects(OwlTerm("SymmetricProperty"), {type, true}).empty() ||
          !Objects(OwlTerm("TransitiveProperty"), {type, true}).empty());
}

void Schema::ForEachNext(const Term& property, bool upward,
                         absl::FunctionRef<void(const Role&)> visit) const {
  const auto follow = [&](const Role& axiom, bool turns) {
    for (Term& other : Objects(property, axiom)) {
      if (IsIriOrBlank(other.view().tag())) visit({std::move(other), turns});
    }
  };
  if (rules_.of_properties) follow({sub_property_, !upward}, false);
  if (!rules_.owl) return;
  if (property == (upward ? equal_class_ : sub_class))
    visit({upward ? sub_class : equal_class_});
  if (property == (upward ? equal_property_ : sub_property_))
    visit({upward ? sub_property_ : equal_property_});
  if (property == equal_class_ || property == equal_property_ ||
      property == same_as || IsA(property, "SymmetricProperty"))
    visit({property, true});
  if (!rules_.of_properties) return;
  for (const bool backward : {false, true}) {
    follow({equal_property_, backward}, false);
    follow({same_as, backward}, false);
    follow({inverse_, backward}, true);
  }
}

std::set<Role> Schema::Below(const Term& property) const {
  return Closure<Role>({{property}}, [&](const Role& role, const auto& add) {
    ForEachNext(role.property, false,
                [&](const Role& next) { add(next.Turned(role.inverse)); });
  });
}

bool Schema::IsTransitive(const Term& property) const {
  return property == sub_class || property == sub_property_ ||
         (rules_.owl && (property == same_as || property == equal_class_ ||
                         property == equal_property_)) ||
         IsA(property, "TransitiveProperty");
}

std::vector<std::vector<Term>> Schema::ChainsOf(const Term& property) const {
  // A list that is longer has a cycle, or could not be run anyway.
  constexpr size_t kLongest = 2000;
  std::vector<std::vector<Term>> chains;
  if (property == type) chains.push_back({type, sub_class});
  if (!rules_.owl || !rules_.of_properties) return chains;
  const RdfVocabulary rdf;
  for (Term cell : Objects(property, {chain_})) {
    std::vector<Term> chain;
    while (cell != rdf.nil && chain.size() < kLongest) {
      const std::vector<Term> first = Objects(cell, {rdf.first});
      const std::vector<Term> rest = Objects(cell, {rdf.rest});
      if (first.size() != 1 || rest.size() != 1) break;
      chain.push_back(first[0]);
      cell = rest[0];
    }
    // An empty one stands for one that is malformed.
    chains.push_back(cell == rdf.nil ? chain : std::vector<Term>());
  }
  return chains;
}

std::vector<Schema::Domain> Schema::Domains() const {
  std::vector<Domain> domains;
  if (!rules_.of_properties) return domains;
  for (const bool is_range : {false, true}) {
    const Role axiom = {RdfsTerm(is_range ? "range" : "domain")};
    for (const Term& property : Subjects(axiom)) {
      for (Term& of : Objects(property, axiom))
        domains.push_back({{property, is_range}, std::move(of)});
    }
  }
  return domains;
}

std::set<Term> Schema::Superclasses(const Term& start) const {
  std::set<Role> steps = Below(sub_class);
  if (HasSameAs()) steps.merge(Below(same_as));
  return Closure<Term>({start}, [&](const Term& node, const auto& add) {
    for (const Role& step : steps)
      std::ranges::for_each(Objects(node, step), add);
  });
}

std::set<Term> Schema::Properties() const {
  std::vector<Term> starts = Decoded(graph_.Predicates());
  starts.push_back(type);
  if (rules_.owl) {
    for (Term& head : Subjects({chain_})) starts.push_back(std::move(head));
  }
  return Closure(std::move(starts), [&](const Term& node, const auto& add) {
    ForEachNext(node, true, [&](const Role& next) { add(next.property); });
  });
}

void Schema::NoteUnapplied(std::set<std::string>& warnings) const {
  // Two searches tell that a store has no term of OWL, in place of twenty.
  const Dictionary& base = terms_.base();
  const bool lacks_owl = base.columns().ordered_size() == terms_.size() &&
                         base.LowerBound(OwlTerm("").view().key()) ==
                             base.LowerBound(OwlTerm("~").view().key());
  std::vector<std::string> names;
  const auto note = [&](bool as_class,
                        std::initializer_list<const char*> some) {
    if (lacks_owl) return;
    const Relation* members = as_class ? EdgesOf({type, true}) : nullptr;
    for (const char* name : some) {
      const Id id = members ? terms_.Find(OwlTerm(name).view()) : kNoId;
      if (as_class ? id != kNoId && !members->Values(id).empty()
                   : HasEdges(OwlTerm(name)))
        names.push_back(std::string("owl:") + name);
    }
  };
  if (!rules_.owl) {
    note(false, {"equivalentClass", "equivalentProperty", "inverseOf",
                 "propertyChainAxiom", "sameAs"});
    note(true, {"SymmetricProperty", "TransitiveProperty"});
  }
  // Each restriction has the first.
  note(false, {"onProperty", "intersectionOf", "unionOf", "disjointUnionOf",
               "oneOf", "hasKey"});
  note(true, {"FunctionalProperty", "InverseFunctionalProperty",
              "ReflexiveProperty"});
  if (!names.empty()) {
    warnings.insert("the inference does not apply the data's axioms with " +
                    absl::StrJoin(names, ", "));
  }
  for (const Term& axiom : {sub_property_, RdfsTerm("domain"),
                            RdfsTerm("range"), inverse_, chain_}) {
    if (!Objects(axiom, {sub_property_, true}).empty()) {
      warnings.insert("the inference takes no subproperty of <" +
                      std::string(axiom.view().value()) + "> for an axiom");
    }
  }
}

}  // namespace trivium
