#include "search/text/text_pattern.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "grammar/text_search.h"
#include "rdf/writers/term_text.h"
#include "rdf/xsd/number.h"
#include "search/text/text_search.h"
#include "wcoj/participant.h"

namespace trivium {
namespace {

enum Place : size_t { kString, kScore };

// The strings that match and, if they are asked for, the ids of their scores.
struct Matches {
  Matches(const std::vector<TextHit>& hits, bool with_scores,
          PatternCatalog& catalog) {
    values[kString].reserve(hits.size());
    for (const TextHit& hit : hits) values[kString].push_back(hit.string);
    if (!with_scores) return;
    absl::flat_hash_map<float, size_t> numbers;
    std::vector<std::pair<Id, std::vector<Id>>> groups;
    for (const TextHit& hit : hits) {
      const auto score = static_cast<float>(hit.score);
      const auto [entry, is_new] = numbers.emplace(score, groups.size());
      if (is_new) {
        groups.emplace_back().first = catalog.IdOf(
            Term::Tagged(TermTag::kFloat,
                         xsd::Number(TermTag::kFloat, score).CanonicalForm()));
      }
      scores.push_back(groups[entry->second].first);
      groups[entry->second].second.push_back(hit.string);
    }
    std::ranges::sort(groups);
    for (auto& [score, strings] : groups) {
      values[kScore].push_back(score);
      strings_of_score.push_back(std::move(strings));
    }
  }

  // Ascending. `other` is the value at the other place, or kNoId.
  std::span<const Id> ValuesAt(size_t place, Id other) const {
    if (other == kNoId) return values[place];
    const std::vector<Id>& keys = values[1 - place];
    const size_t at = std::ranges::lower_bound(keys, other) - keys.begin();
    if (at == keys.size() || keys[at] != other) return {};
    return place == kScore ? std::span(&scores[at], 1) : strings_of_score[at];
  }

  std::array<std::vector<Id>, 2> values;
  std::vector<Id> scores;  // Of each string.
  std::vector<std::vector<Id>> strings_of_score;
};

class TextParticipant final : public Participant {
 public:
  TextParticipant(const JoinPattern& pattern, const Matches& matches)
      : Participant(pattern), matches_(matches) {}

  Cardinality Prepare(size_t slot, const Id* row) override {
    const size_t place =
        pattern().positions()[kString].Is(variables()[slot]) ? kString : kScore;
    slots_[slot] = {ValuesAt(place, row)};
    return {slots_[slot].values.size()};
  }
  Produced Produce(size_t slot, std::span<Id> out) override {
    auto& [values, next] = slots_[slot];
    const size_t count = std::min(out.size(), values.size() - next);
    std::ranges::copy(values.subspan(next, count), out.begin());
    next += count;
    return {count, next == values.size()};
  }
  size_t Retain(size_t slot, std::span<Id> ids) override {
    return RetainIf(ids, [&](Id id) {
      return std::ranges::binary_search(slots_[slot].values, id);
    });
  }
  Drawn Draw(size_t slot, Random& random) override {
    const std::span<const Id> values = slots_[slot].values;
    if (values.empty()) return {};
    return {values[random.Below(values.size())],
            static_cast<double>(values.size())};
  }
  bool Holds(const Id* row) override {
    return std::ranges::binary_search(ValuesAt(kString, row),
                                      pattern().positions()[kString].In(row));
  }

 private:
  struct Slot {
    std::span<const Id> values;
    size_t next = 0;
  };

  std::span<const Id> ValuesAt(size_t place, const Id* row) const {
    const std::span<const Position> positions = pattern().positions();
    return matches_.ValuesAt(
        place, positions.size() > 1 ? positions[1 - place].In(row) : kNoId);
  }

  const Matches& matches_;
  std::array<Slot, 2> slots_;
};

class TextPattern final : public JoinPattern {
 public:
  TextPattern(Positions positions, Term words,
              std::shared_ptr<const Matches> matches)
      : JoinPattern(std::move(positions)),
        words_(std::move(words)),
        matches_(std::move(matches)) {}

  std::unique_ptr<Participant> MakeParticipant(
      const JoinContext& /*context*/,
      PatternProfile* /*profile*/) const override {
    return std::make_unique<TextParticipant>(*this, *matches_);
  }
  double Fan(const Graph& graph, Direction direction) const override {
    return direction == Direction::kForward
               ? 1
               : Subjects(graph) / static_cast<double>(std::max<size_t>(
                                       matches_->values[kScore].size(), 1));
  }
  double Subjects(const Graph& /*graph*/) const override {
    return static_cast<double>(matches_->values[kString].size());
  }
  std::string Text(const PositionText& text) const override {
    return text(positions()[kString]) + " matches " +
           TurtleText(words_.view()) +
           (positions().size() > 1
                ? " with the score " + text(positions()[kScore])
                : "");
  }

 private:
  Term words_;
  std::shared_ptr<const Matches> matches_;
};

const Term& WordsOf(const algebra::Node& node, const PatternCatalog& catalog) {
  const auto* variable = std::get_if<Variable>(&node);
  const Term* words =
      variable ? catalog.BindingOf(*variable) : &std::get<Term>(node);
  if (words != nullptr && words->view().tag() == TermTag::kString)
    return *words;
  throw Error(Error::Cause::kUnsupported,
              "text:query takes its words from a plain string, in the query "
              "or in its bindings, and not from another pattern");
}

bool Has(const algebra::TriplePattern& triple, std::string_view predicate) {
  const Term* iri = std::get_if<Term>(&triple.predicate);
  return iri != nullptr && iri->view().value() == predicate;
}

}  // namespace

JoinPatterns TakeTextPatterns(algebra::Bgp& bgp, PatternCatalog& catalog) {
  JoinPatterns patterns;
  std::vector<algebra::TriplePattern>& triples = bgp.triples;
  for (auto first = triples.begin(); first != triples.end();) {
    const bool by_stems = Has(*first, algebra::kMatchesStemsIri);
    auto end = first + 1;
    if (!by_stems && !Has(*first, algebra::kMatchesIri)) {
      first = end;
      continue;
    }
    const auto id_of = [&](const Term& term) { return catalog.IdOf(term); };
    JoinPattern::Positions positions = {PositionOf(first->object, id_of)};
    const bool with_scores = end != triples.end() &&
                             Has(*end, algebra::kScoreIri) &&
                             end->object != first->object;
    if (with_scores) positions.push_back(PositionOf(end++->object, id_of));
    const Term& words = WordsOf(first->subject, catalog);
    const std::string key = std::string(by_stems ? "stems" : "words") +
                            (with_scores ? '+' : '-') +
                            std::string(words.view().value());
    patterns.push_back(std::make_shared<TextPattern>(
        positions, words, catalog.Once<Matches>(key, [&] {
          const TextQuery query(words.view().value(), by_stems);
          // The smart client only estimates.
          const Snapshot* snapshot = catalog.snapshot();
          return std::make_shared<Matches>(
              snapshot ? SearchText(query, *snapshot, catalog.interrupt())
                       : std::vector<TextHit>(),
              with_scores, catalog);
        })));
    first = triples.erase(first, end);
  }
  return patterns;
}

}  // namespace trivium
