#include "wcoj/triples/triple_pattern.h"

#include <algorithm>
#include <tuple>
#include <utility>

#include "wcoj/triples/triple_participant.h"

namespace trivium {
namespace {

class TriplePattern final : public JoinPattern {
 public:
  TriplePattern(Position subject, Position predicate, Position object)
      : JoinPattern({subject, object, predicate}) {}

  std::unique_ptr<Participant> MakeParticipant(
      const JoinContext& context, PatternProfile* /*profile*/) const override {
    return std::make_unique<TripleParticipant>(*this, context.graph);
  }

  double Fan(const Graph& graph, Direction direction) const override {
    const Relation& edges = graph.EdgesOrPredicates(predicate(), direction);
    return static_cast<double>(edges.size_bound()) /
           static_cast<double>(std::max<uint64_t>(edges.Keys().size(), 1));
  }
  double Subjects(const Graph& graph) const override {
    return static_cast<double>(
        graph.EdgesOrPredicates(predicate(), Direction::kForward)
            .Keys()
            .size());
  }
  std::optional<Position> label() const override { return positions()[2]; }
  std::vector<Anchor> Anchors() const override {
    if (IsPart(predicate())) return {};
    return {{positions()[0], Direction::kForward},
            {positions()[1], Direction::kBackward}};
  }

  std::string Text(const PositionText& text) const override {
    return text(positions()[0]) + ' ' + text(positions()[2]) + ' ' +
           text(positions()[1]);
  }
};

// The parts of triple terms are tries like those of any predicate, so all that
// the join can do with edges serves them too.
Position PredicateOf(const algebra::Node& node, TermIds id_of) {
  const Term* iri = std::get_if<Term>(&node);
  for (size_t i = 0; iri != nullptr && i < kParts; ++i) {
    if (iri->view().value() == algebra::kPartIris[i])
      return {.constant = kFirstPart + i};
  }
  return PositionOf(node, id_of);
}

}  // namespace

JoinPatterns TakeTriplePatterns(algebra::Bgp& bgp, PatternCatalog& catalog) {
  const auto id_of = [&](const Term& term) { return catalog.IdOf(term); };
  JoinPatterns patterns;
  patterns.reserve(bgp.triples.size());
  for (const auto& [subject, predicate, object] :
       std::exchange(bgp.triples, {})) {
    patterns.push_back(std::make_shared<TriplePattern>(
        PositionOf(subject, id_of), PredicateOf(predicate, id_of),
        PositionOf(object, id_of)));
  }
  std::ranges::stable_sort(patterns, {}, [](const auto& each) {
    return std::tuple(each->predicate(), each->positions()[0].constant,
                      each->positions()[1].constant);
  });
  return patterns;
}

}  // namespace trivium
