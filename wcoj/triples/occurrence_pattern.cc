#include "wcoj/triples/occurrence_pattern.h"

#include <optional>
#include <string>

#include "wcoj/participant.h"
#include "wcoj/set_reader.h"
#include "wcoj/triples/kernels.h"

namespace trivium {
namespace {

class SetParticipant final : public Participant {
 public:
  SetParticipant(const JoinPattern& pattern, const IdSet& set)
      : Participant(pattern), set_(set) {}

  Cardinality Prepare(size_t /*slot*/, const Id* /*row*/) override {
    reader_.Start(set_);
    return {set_.size()};
  }
  std::optional<uint64_t> Narrow(size_t /*slot*/,
                                 const IdRanges& ranges) override {
    return reader_.Narrow(set_, ranges);
  }
  Produced Produce(size_t /*slot*/, std::span<Id> out) override {
    const size_t count = reader_.Read(set_, out);
    return {count, reader_.done()};
  }
  size_t Retain(size_t /*slot*/, std::span<Id> ids) override {
    return Intersect(ids, set_);
  }
  Drawn Draw(size_t /*slot*/, Random& random) override {
    if (reader_.size() == 0) return {};
    return {set_[reader_.RankOf(random.Below(reader_.size()))],
            static_cast<double>(reader_.size())};
  }
  bool Holds(const Id* row) override {
    return set_.Contains(row[variables()[0]]);
  }
  std::optional<uint64_t> Count(const Id* /*row*/) override {
    return set_.size();
  }

 private:
  IdSet set_;
  SetReader reader_;
};

class NodePattern final : public JoinPattern {
 public:
  NodePattern(Variable node, Id predicate, Direction direction)
      : JoinPattern({{.variable = node}}),
        predicate_(predicate),
        direction_(direction) {}

  std::unique_ptr<Participant> MakeParticipant(
      const JoinContext& context, PatternProfile* /*profile*/) const override {
    return std::make_unique<SetParticipant>(*this,
                                            KeysOf(context.graph)->Keys());
  }
  double Subjects(const Graph& graph) const override {
    return static_cast<double>(KeysOf(graph)->Keys().size());
  }
  const Relation* KeysOf(const Graph& graph) const override {
    return &graph.EdgesOrPredicates(predicate_, direction_);
  }
  bool HasTrie() const override { return true; }
  std::vector<Anchor> Anchors() const override {
    if (IsPart(predicate_)) return {};
    return {{positions()[0], direction_}};
  }
  std::string Text(const PositionText& text) const override {
    const std::string verb = predicate_ == kNoId ? "[]" : text({predicate_});
    return direction_ == Direction::kForward
               ? text(positions()[0]) + ' ' + verb + " []"
               : "[] " + verb + ' ' + text(positions()[0]);
  }

 private:
  Id predicate_;
  Direction direction_;
};

class PredicatePattern final : public JoinPattern {
 public:
  explicit PredicatePattern(Variable predicate)
      : JoinPattern({{.variable = predicate}}) {}

  std::unique_ptr<Participant> MakeParticipant(
      const JoinContext& context, PatternProfile* /*profile*/) const override {
    return std::make_unique<SetParticipant>(*this, context.graph.Predicates());
  }
  double Subjects(const Graph& graph) const override {
    return static_cast<double>(graph.Predicates().size());
  }
  std::string Text(const PositionText& text) const override {
    return "[] " + text(positions()[0]) + " []";
  }
};

}  // namespace

std::shared_ptr<const JoinPattern> MakeNodePattern(Variable node, Id predicate,
                                                   Direction direction) {
  return std::make_shared<NodePattern>(node, predicate, direction);
}

std::shared_ptr<const JoinPattern> MakePredicatePattern(Variable predicate) {
  return std::make_shared<PredicatePattern>(predicate);
}

}  // namespace trivium
