#include "tests/reference/graph_generator.h"

#include <algorithm>
#include <utility>
#include "rdf/triple_term.h"
#include "rdf/vocabulary.h"
#include "tests/reference/literal_generator.h"

namespace trivium::reference {
namespace {

constexpr std::string_view kNamespace = "x:";

Term Name(const std::string& local) {
  return Term::Iri(std::string(kNamespace) + local);
}

std::string Spell(const Term& term) {
  const std::string text(term.view().value());
  if (term.view().is_iri() && text.starts_with(kNamespace))
    return ":" + text.substr(kNamespace.size());
  return SpellLiteral(term);
}

class GraphGenerator {
 public:
  GraphGenerator(Random& random, size_t nodes)
      : random_(random),
        nodes_(nodes),
        named_percent_(random.Percent(30) ? 0 : 40),
        has_strings_(random.Percent(20)) {}

  // Each predicate has a favourite family of literals.
  void AddValues() {
    for (const char* predicate : {"p", "q", "r"}) {
      const size_t family = random_.Below(kLiteralFamilies);
      const size_t percent_others = random_.Percent(50) ? 0 : 25;
      for (size_t i = random_.Between(nodes_ / 2, 2 * nodes_); i > 0; --i) {
        const size_t own = random_.Percent(percent_others)
                               ? random_.Below(kLiteralFamilies)
                               : family;
        quads_.push_back({AnyIri(), Name(predicate),
                          GenerateLiteral(random_, own),
                          random_.Percent(20) ? GraphName() : Term()});
      }
    }
    // Only :v has nothing else.
    const size_t family = random_.Below(kLiteralFamilies);
    for (size_t node = 0; node < nodes_; ++node)
      quads_.push_back(
          {Node(node), Name("v"), GenerateLiteral(random_, family), {}});
  }

  // Some triples are reified, some of them twice, and others are only quoted.
  void AddTripleTerms() {
    const Term reifies = RdfTerm("reifies");
    for (size_t i = random_.Between(nodes_, 4 * nodes_); i > 0; --i) {
      const Quad quoted = random_.Percent(70)
                              ? quads_[random_.Below(quads_.size())]
                              : Quad{AnyIri(), Predicate(), Object()};
      if (NestingOf(quoted[2].view()) > 2) continue;
      quads_.push_back(
          {AnyIri(), random_.Percent(70) ? reifies : Predicate(),
           Term::Triple(quoted[0].view(), quoted[1].view(), quoted[2].view()),
           random_.Percent(70) ? quoted[3] : GraphName()});
    }
  }

  std::vector<Quad> Generate(bool triple_terms) && {
    for (size_t i = random_.Between(1, 3); i > 0; --i) AddChain();
    for (size_t i = random_.Below(nodes_ < 20 ? 4 : 12); i > 0; --i) AddHub();
    if (random_.Percent(40)) AddTree();
    const size_t most = nodes_ < 20 ? 6 * nodes_ : 2 * nodes_;
    for (size_t i = random_.Between(most / 3, most); i > 0; --i) {
      quads_.push_back({AnyIri(), Predicate(), Object(), GraphName()});
      if (!random_.Percent(15)) continue;
      Quad again = quads_.back();
      again[3] = GraphName();
      quads_.push_back(std::move(again));
    }
    if (triple_terms && !quads_.empty()) AddTripleTerms();
    return std::move(quads_);
  }

 private:
  static Term Node(size_t number) { return Name("n" + std::to_string(number)); }

  Term Predicate() { return Name(random_.Pick({"p", "p", "q", "q", "r"})); }

  Term GraphName() {
    if (!random_.Percent(named_percent_)) return {};
    return Name(random_.Pick({"g0", "g0", "g1", "g1", "g2"}));
  }

  Term AnyIri() {
    if (random_.Percent(6)) return Name(random_.Pick({"p", "q", "g0", "g1"}));
    return Node(random_.Below(nodes_));
  }

  Term Object() {
    if (random_.Percent(80)) return AnyIri();
    if (has_strings_ && random_.Percent(30)) {
      return Term::String(random_.Pick({"", "s", "t"}));
    }
    return Term::Tagged(TermTag::kInteger,
                        std::to_string(random_.Below(kIntegers)));
  }

  // Queries name the first nodes most, so chains start there and hubs lie
  // there.
  size_t EarlyNode() { return random_.Below(std::min<size_t>(nodes_, 4)); }

  void AddChain() {
    const Term predicate = Predicate();
    const Term graph = GraphName();
    const size_t start = EarlyNode();
    size_t last = start;
    for (size_t i = random_.Below(nodes_ / 2 + 1); i > 0; --i) {
      const size_t next = (last + random_.Between(1, 2)) % nodes_;
      quads_.push_back({Node(last), predicate, Node(next), graph});
      last = next;
    }
    if (random_.Percent(50)) {
      quads_.push_back({Node(last), predicate, Node(start), graph});
    }
  }

  void AddHub() {
    const Quad hub = {Node(EarlyNode()), Predicate(), {}, GraphName()};
    const bool inward = random_.Percent(50);
    const size_t density = random_.Between(1, random_.Percent(30) ? 90 : 10);
    for (size_t node = 0; node < nodes_; ++node) {
      if (!random_.Percent(density)) continue;
      Quad& quad = quads_.emplace_back(hub);
      quad[2] = Node(node);
      if (inward) std::swap(quad[0], quad[2]);
    }
  }

  void AddTree() {
    const Term predicate = Predicate();
    for (size_t node = 1; node < nodes_; ++node) {
      quads_.push_back({Node(node), predicate, Node(random_.Below(node)), {}});
    }
  }

  Random& random_;
  size_t nodes_;
  size_t named_percent_;
  bool has_strings_;
  std::vector<Quad> quads_;
};

}  // namespace

std::vector<Quad> GenerateQuads(Random& random, size_t nodes, bool values,
                                bool triple_terms) {
  GraphGenerator generator(random, nodes);
  if (values) generator.AddValues();
  return std::move(generator).Generate(triple_terms);
}

std::string ToTriG(std::span<const Quad> quads) {
  std::string text(kPrologue);
  for (const auto& [subject, predicate, object, graph] : quads) {
    const std::string triple =
        Spell(subject) + " " + Spell(predicate) + " " + Spell(object);
    text +=
        graph.empty() ? triple + " . " : Spell(graph) + " {" + triple + "} ";
  }
  return text;
}

}  // namespace trivium::reference
