// A kind of pattern that the engine has never heard of, in one file.
//
// `?a <urn:test:mutual> ?b` holds if each of the two knows the other.

#include <algorithm>
#include <array>
#include <atomic>
#include <memory>
#include <set>
#include <string>
#include <vector>

#include "engine/database.h"
#include "fmt/format.h"
#include "gtest/gtest.h"
#include "planner/pattern_kinds.h"
#include "storage/snapshot/scan.h"
#include "tests/queries/answer.h"
#include "tests/support/temp_directory.h"
#include "wcoj/participant.h"

namespace trivium {
namespace {

class MutualProfile final : public PatternProfile {
 public:
  std::string_view field() const override { return "friendships"; }
  std::vector<Report> Entries(const Report& start, const PositionText& /*text*/,
                              bool /*complete*/,
                              const JoinContext* /*context*/) const override {
    return {Report(start).Add("participants", participants.load())};
  }

  std::atomic<uint64_t> participants = 0;
};

class MutualParticipant final : public Participant {
 public:
  MutualParticipant(const JoinPattern& pattern, const Relation& knows)
      : Participant(pattern), knows_(knows) {}

  Cardinality Prepare(size_t slot, const Id* row) override {
    const Position subject = pattern().Origin(Direction::kForward);
    const Id other = subject.Is(variables()[slot])
                         ? pattern().Origin(Direction::kBackward).In(row)
                         : subject.In(row);
    const bool loop = pattern().positions().size() == 1;
    auto& [values, next] = slots_[slot] = {};
    ForEach(other == kNoId ? knows_.Keys() : knows_.Values(other), [&](Id id) {
      if (loop ? Knows(id, id) : other == kNoId || Knows(id, other))
        values.push_back(id);
    });
    return {values.size()};
  }
  Produced Produce(size_t slot, std::span<Id> out) override {
    auto& [values, next] = slots_[slot];
    const size_t count = std::min(out.size(), values.size() - next);
    std::copy_n(values.begin() + next, count, out.begin());
    next += count;
    return {count, next == values.size()};
  }
  size_t Retain(size_t slot, std::span<Id> ids) override {
    return RetainIf(ids, [&](Id id) {
      return std::ranges::binary_search(slots_[slot].values, id);
    });
  }
  Drawn Draw(size_t slot, Random& random) override {
    const std::vector<Id>& values = slots_[slot].values;
    if (values.empty()) return {};
    return {values[random.Below(values.size())],
            static_cast<double>(values.size())};
  }
  bool Holds(const Id* row) override {
    const Id a = pattern().Origin(Direction::kForward).In(row);
    const Id b = pattern().Origin(Direction::kBackward).In(row);
    return Knows(a, b) && Knows(b, a);
  }

 private:
  struct Slot {
    std::vector<Id> values;
    size_t next = 0;
  };

  bool Knows(Id a, Id b) const { return knows_.Values(a).Contains(b); }

  const Relation& knows_;
  std::array<Slot, 2> slots_;
};

class MutualPattern final : public JoinPattern {
 public:
  MutualPattern(Position a, Position b, Id knows)
      : JoinPattern(b.is_variable() && a.Is(b.variable) ? Positions{a}
                                                        : Positions{a, b}),
        knows_(knows) {}

  std::unique_ptr<Participant> MakeParticipant(
      const JoinContext& context, PatternProfile* profile) const override {
    if (profile) ++static_cast<MutualProfile*>(profile)->participants;
    return std::make_unique<MutualParticipant>(
        *this, context.graph.Edges(knows_, Direction::kForward));
  }
  std::string Text(const PositionText& text) const override {
    return text(Origin(Direction::kForward)) + " is a friend of " +
           text(Origin(Direction::kBackward));
  }
  std::unique_ptr<PatternProfile> MakeProfile() const override {
    return std::make_unique<MutualProfile>();
  }

 private:
  Id knows_;
};

JoinPatterns TakeMutualPatterns(algebra::Bgp& bgp, PatternCatalog& catalog) {
  const auto id_of = [&](const Term& term) { return catalog.IdOf(term); };
  JoinPatterns patterns;
  std::erase_if(bgp.triples, [&](const algebra::TriplePattern& triple) {
    if (triple.predicate != algebra::Node(Term::Iri("urn:test:mutual")))
      return false;
    patterns.push_back(std::make_shared<MutualPattern>(
        PositionOf(triple.subject, id_of), PositionOf(triple.object, id_of),
        id_of(Term::Iri("e:knows"))));
    return true;
  });
  return patterns;
}

class OwnPattern : public testing::Test {
 protected:
  static void SetUpTestSuite() { RegisterPatternKind(TakeMutualPatterns); }

  // The predicate :both is what the new pattern is to find.
  OwnPattern() {
    Random random(1);
    std::set<std::pair<uint64_t, uint64_t>> edges;
    while (edges.size() < 700)
      edges.emplace(random.Below(60), random.Below(60));
    std::string triples;
    for (const auto& [a, b] : edges) {
      triples += fmt::format(":n{0} :knows :n{1}; :up :n{2} .", a, b, a / 2);
      if (edges.contains({b, a}))
        triples += fmt::format(":n{} :both :n{} .", a, b);
    }
    database_.Update(fmt::format(
        "PREFIX : <e:> INSERT DATA {{ {0} GRAPH :g {{ {0} }} }}", triples));
  }

  static std::string Query(std::string_view pattern,
                           std::string_view predicate) {
    return "PREFIX : <e:> " + fmt::format(fmt::runtime(pattern), predicate);
  }

  TempDirectory directory_;
  Database database_ = Database::OpenOrCreate(directory_.Path("db"));
};

// The ways include all strategies, threads, and preemption.
TEST_F(OwnPattern, IsPlannedAndRunInEveryWay) {
  for (const char* query : {
           "SELECT * {{ ?a {0} ?b . ?b {0} ?c . ?c :knows ?a }}",
           "SELECT * {{ ?a {0} ?b . ?b :up+ :n3 }}",
           "SELECT * {{ ?a {0} ?a; :knows ?b OPTIONAL {{ ?b {0} ?b }} }}",
           "SELECT (COUNT(*) AS ?n) {{ ?a :up ?b OPTIONAL {{ ?a {0} ?c }} }}",
           "SELECT * {{ GRAPH ?g {{ ?a {0} ?b }} VALUES ?a {{ :n1 :n2 }} }}",
       }) {
    TermRows expected = ReadAnswer(database_.Query(Query(query, ":both"))).rows;
    ASSERT_FALSE(expected.empty());
    std::ranges::sort(expected);
    for (const Way& way : EveryWay(/*small=*/false)) {
      TermRows rows =
          ReadAnswer(
              way.Query(database_, Query(query, "<urn:test:mutual>"), {}))
              .rows;
      std::ranges::sort(rows);
      EXPECT_TRUE(rows == expected) << query << ", " << way.name;
    }
  }
}

TEST_F(OwnPattern, IsExplainedAndRunsOnSeveralThreads) {
  const std::string query =
      Query("SELECT * {{ ?a {0} ?b . ?b :knows ?c . ?c :knows ?a }}",
            "<urn:test:mutual>");
  EXPECT_NE(
      database_.Explain(query, PlanFormat::kText).find("?a is a friend of ?b"),
      std::string::npos);
  const std::string profile =
      database_.Profile(query, PlanFormat::kText,
                        {.plan = {.strategy = Strategy::kMinCardinality,
                                  .threads = 3,
                                  .thresholds = LowThresholds(20)}});
  EXPECT_NE(profile.find("threads 3"), std::string::npos) << profile;
  // One for the start, and one for each worker.
  EXPECT_NE(profile.find("(participants 4)"), std::string::npos) << profile;
}

}  // namespace
}  // namespace trivium
