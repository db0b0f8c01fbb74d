#include "grammar/triples.h"

#include <optional>
#include <string>
#include <utility>

#include "grammar/property_paths.h"

#include "rdf/vocabulary.h"

namespace trivium::syntax {
namespace {

using algebra::Node;
using algebra::Path;

// In a template, a triple term that is no constant is a variable from here on,
// for as long as it takes to make its statement.
constexpr algebra::Variable kFirstTripleTerm = algebra::Variable{1} << 31;

bool IsFixed(const Node& node) {
  return std::holds_alternative<Term>(node) &&
         !std::get<Term>(node).view().is_blank();
}

// Spells out lists of objects and properties, [ ], collections, reified triples
// and annotations. Where they
// are cut, it carries each open subject, predicate and cell over to the next
// piece. A triple is given by the piece in which its object starts.
class Expander {
 public:
  // For a pattern.
  Expander(Translation& translation, size_t number, algebra::Bgp& out)
      : translation_(translation), number_(number), out_(out) {}
  // For a template, whose triples go to `out` on their way to Finish.
  Expander(Translation& translation, Template kind, algebra::Bgp& out)
      : translation_(translation), kind_(kind), out_(out) {}

  // What would be no RDF for any solution is left out.
  void Finish(const Node& graph, std::vector<algebra::QuadPattern>& quads) {
    for (algebra::TriplePattern& triple : out_.triples) {
      algebra::QuadPattern quad = {std::move(triple), graph};
      bool is_possible = PartsOf(quad.triple.subject) == nullptr;
      while (const algebra::TriplePattern* parts =
                 PartsOf(quad.triple.object)) {
        is_possible &= PartsOf(parts->subject) == nullptr;
        quad.around_object.insert(quad.around_object.begin(),
                                  {parts->subject, parts->predicate});
        quad.triple.object = parts->object;
      }
      if (is_possible) quads.push_back(std::move(quad));
    }
  }

  void Expand(const Sparql::TriplesBlockContext& triples) {
    for (const auto* subject : triples.subjects) {
      const bool resumed =
          subject->term != nullptr && IsPlaceholder(subject->start);
      const Node node = resumed ? translation_.TakeCarried()
                                : NodeOf(subject->term, subject->nested);
      if (subject->properties == nullptr) continue;
      if (subject->start->getType() == Sparql::OPEN_TRIPLE)
        RefuseInData(subject->start);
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
    if (term->triple != nullptr)
      return TripleTerm(Parts(*term->triple->parts, false), term->start);
    return NodeOf(term->start);
  }

  Node NodeOf(const Token* token) {
    if (token->getType() == Sparql::ANON) return Anonymous(token);
    if (token->getType() != Sparql::BLANK_NODE_LABEL) {
      return translation_.VariableOrIri(token);
    }
    if (number_) return translation_.Labelled(token, *number_);
    RefuseInDeletion(token);
    return Term::Blank(std::string("n").append(
        translation_.tree().Text(token).substr(std::size("_:") - 1)));
  }

  // In a template, the first letter keeps these apart from labelled nodes.
  Node Anonymous(const Token* place) {
    if (number_) return translation_.Unnamed();
    RefuseInDeletion(place);
    return Term::Blank("a" + std::to_string(translation_.NewAnonymous()));
  }

  void RefuseInDeletion(const Token* blank) const {
    if (kind_ != Template::kToDelete) return;
    const size_t kind = blank->getType();
    const bool reifies = kind == Sparql::OPEN_REIFIED ||
                         kind == Sparql::OPEN_ANNOTATION ||
                         kind == Sparql::TILDE;
    translation_.tree().Fail(
        blank, std::string("a blank node is not allowed in DELETE") +
                   (reifies ? ", so name the reifier after a '~'" : ""));
  }

  void RefuseInData(const Token* subject) const {
    if (kind_ == Template::kData)
      translation_.tree().Fail(
          subject, "the subject of a triple must be an IRI or a blank node",
          Error::Cause::kInvalid);
  }

  algebra::TriplePattern Parts(const Sparql::TriplePartsContext& parts,
                               bool is_reified) {
    const auto part = [&](const Sparql::GraphNodeContext& node) {
      const size_t kind = node.start->getType();
      if (kind == Sparql::NIL ||
          (node.nested != nullptr &&
           !(is_reified && kind == Sparql::OPEN_REIFIED)))
        translation_.tree().Fail(
            node.start,
            "expected a variable or a term as a part of this triple");
      return NodeOf(node.term, node.nested);
    };
    if (parts.first->term != nullptr && (parts.first->term->value != nullptr ||
                                         parts.first->term->triple != nullptr))
      RefuseInData(parts.start);
    return {part(*parts.first), translation_.VariableOrIri(parts.verb),
            part(*parts.last)};
  }

  // Null unless the node stands for a triple term of a template.
  const algebra::TriplePattern* PartsOf(const Node& node) const {
    const auto* variable = std::get_if<algebra::Variable>(&node);
    return variable != nullptr && *variable >= kFirstTripleTerm
               ? &triple_terms_[*variable - kFirstTripleTerm]
               : nullptr;
  }

  Node TripleTerm(algebra::TriplePattern parts, const Token* place) {
    const auto& [subject, predicate, object] = parts;
    if (IsFixed(subject) && IsFixed(predicate) && IsFixed(object) &&
        std::get<Term>(subject).view().is_iri())
      return translation_.terms().Triple(std::get<Term>(subject),
                                         std::get<Term>(predicate),
                                         std::get<Term>(object), place);
    if (number_) return MatchTripleTerm(translation_, parts, out_);
    triple_terms_.push_back(std::move(parts));
    return static_cast<algebra::Variable>(kFirstTripleTerm +
                                          triple_terms_.size() - 1);
  }

  // Returns the reifier. Without a name, it is a new blank node.
  Node Reify(algebra::TriplePattern triple, const Sparql::ReifierContext* named,
             const Token* place) {
    Node reifier = named != nullptr && named->name != nullptr
                       ? NodeOf(named->name)
                       : Anonymous(place);
    Node term = TripleTerm(std::move(triple), place);
    out_.triples.push_back({reifier, RdfTerm("reifies"), std::move(term)});
    return reifier;
  }

  void Annotate(const algebra::TriplePattern& triple,
                const Sparql::ObjectContext& object) {
    std::optional<Node> reifier;
    for (const auto* annotation : object.annotations) {
      if (annotation->reifies != nullptr || !reifier)
        reifier = Reify(triple, annotation->reifies, annotation->start);
      if (annotation->properties != nullptr)
        Describe(*std::exchange(reifier, std::nullopt),
                 *annotation->properties);
    }
  }

  void CarryIfCut(const antlr4::ParserRuleContext& rule, const Node& node) {
    if (translation_.tree().IsCut(rule))
      translation_.Carry(PartsOf(node) ? Term::String("") : node);
  }

  Node Nested(const Sparql::TriplesNodeContext& nested) {
    if (nested.reified != nullptr)
      return Reify(Parts(*nested.reified, true), nested.reifies, nested.start);
    const bool resumed = IsPlaceholder(nested.start);
    Node head = resumed ? translation_.TakeCarried() : Anonymous(nested.start);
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
      Node rest = last ? RdfTerm("nil") : Anonymous(collection.start);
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
    for (const auto* object : property.objects) {
      Node node = AddTriple(subject, predicate, *object->node);
      if (!object->annotations.empty())
        Annotate({subject, predicate, std::move(node)}, *object);
    }
    CarryIfCut(property, predicate);
  }

  // Returns the object.
  Node AddTriple(const Node& subject, const Node& predicate,
                 const Sparql::GraphNodeContext& object) {
    Node node = NodeOf(object.term, object.nested);
    if (!IsPlaceholder(object.start))
      out_.triples.push_back({subject, predicate, node});
    return node;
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
      if (!object->annotations.empty())
        translation_.tree().Fail(
            object->annotations[0]->start,
            "only a triple can be reified, not a property path");
      Node node = NodeOf(object->node->term, object->node->nested);
      out_.paths.push_back({subject, path, std::move(node)});
    }
  }

  Translation& translation_;
  std::optional<size_t> number_;
  Template kind_ = Template::kToMake;
  std::vector<algebra::TriplePattern> triple_terms_;
  algebra::Bgp& out_;
};

}  // namespace

void TranslateTriples(Translation& translation,
                      const Sparql::TriplesBlockContext& triples, size_t number,
                      algebra::Bgp& bgp) {
  Expander(translation, number, bgp).Expand(triples);
}

algebra::Variable MatchTripleTerm(Translation& translation,
                                  const algebra::TriplePattern& parts,
                                  algebra::Bgp& bgp) {
  const algebra::Variable term = translation.Unnamed();
  const auto* iri = algebra::kPartIris.begin();
  for (const Node& part : {parts.subject, parts.predicate, parts.object})
    bgp.triples.push_back({term, Term::Iri(*iri++), part});
  return term;
}

void TranslateTemplate(Translation& translation,
                       const Sparql::TriplesBlockContext& triples,
                       Template kind, const Node& graph,
                       std::vector<algebra::QuadPattern>& quads) {
  algebra::Bgp bgp;
  Expander expander(translation, kind, bgp);
  expander.Expand(triples);
  expander.Finish(graph, quads);
}

std::vector<algebra::QuadPattern> TranslateQuads(
    Translation& translation, const Sparql::QuadsContext& quads, Template kind,
    const Term& default_graph, Node& last_graph) {
  std::vector<algebra::QuadPattern> patterns;
  Node graph = default_graph;
  auto name = quads.graphs.begin();
  auto block = quads.blocks.begin();
  for (const Token* token : translation.tree().Tokens(quads)) {
    if (name != quads.graphs.end() && token == (*name)->start) {
      if (!IsPlaceholder(token)) last_graph = translation.VariableOrIri(token);
      graph = last_graph;
      ++name;
    } else if (block != quads.blocks.end() && token == (*block)->start) {
      TranslateTemplate(translation, **block++, kind, graph, patterns);
    } else if (token->getType() == Sparql::CLOSE_BRACE) {
      graph = default_graph;
    }
  }
  return patterns;
}

}  // namespace trivium::syntax
