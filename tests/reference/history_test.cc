// Mixes updates, imports, compactions, backups and reopenings, and compares the
// store after each with a plain set of quads and with the reference evaluator.

#include <algorithm>
#include <iterator>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "engine/database.h"
#include "fmt/format.h"
#include "grammar/parser.h"
#include "gtest/gtest.h"
#include "rdf/writers/term_text.h"
#include "tests/reference/expectation.h"
#include "tests/reference/graph_generator.h"
#include "tests/reference/query_generator.h"
#include "tests/support/temp_directory.h"

namespace trivium::reference {
namespace {

std::string Data(const char* verb, const std::vector<Quad>& quads) {
  std::string text = std::string(verb) + " DATA {";
  for (const auto& [subject, predicate, object, graph] : quads) {
    const std::string triple = NTriplesText(subject.view()) +
                               NTriplesText(predicate.view()) +
                               NTriplesText(object.view());
    text += graph.empty() ? triple + " .\n"
                          : fmt::format("GRAPH {} {{ {} }}\n",
                                        NTriplesText(graph.view()), triple);
  }
  return text + "};";
}

class History {
 public:
  History(uint64_t seed, size_t nodes) : random_(seed), nodes_(nodes) {
    database_ = Database::OpenOrCreate(Path());
    if (random_.Percent(80)) Import(Fresh(100));
  }

  void Step() {
    const size_t choice = random_.Below(16);
    if (choice == 0) {
      Import(Fresh(20));
    } else if (choice == 1) {
      database_->Compact();
    } else if (choice == 2) {
      // Other updates commit while the new base is being built.
      int updates = 2;
      database_->Compact({.should_stop = [&] {
        if (updates-- > 0) Update();
        return false;
      }});
    } else if (choice == 3) {
      ++copies_;
      database_->BackUp(Path());
      database_ = Database::Open(Path());
    } else if (choice == 4) {
      database_.reset();
      database_ = Database::Open(Path());
    } else if (choice == 5) {
      const std::string doomed =
          Data("INSERT", Fresh(10)) + "ADD <x:none> TO DEFAULT";
      EXPECT_THROW(database_->Update(doomed), Error);
    } else {
      Update();
    }
  }

  // Returns the number of queries with rows.
  size_t Verify() {
    database_->Check();
    std::string text;
    database_->Export(
        RdfFormat::kNQuads,
        [&](std::string_view bytes, bool /*last*/) { text += bytes; });
    TermRows expected;
    for (const Quad& quad : quads_)
      expected.emplace_back(quad.begin(), quad.end());
    EXPECT_TRUE(ReadQuadRows(StringSource(text),
                             {.format = RdfFormat::kNQuads}) == expected);

    Model model({quads_.begin(), quads_.end()});
    size_t with_rows = 0;
    for (int i = 0; i < 8; ++i) {
      const std::string query =
          std::string(kPrologue) +
          GenerateQuery(random_, nodes_,
                        i % 2 == 0 ? Features::kPaths : Features::kAlgebra);
      const QueryOptions options = {.union_default_graph = random_.Percent(30)};
      try {
        const Expectation rows =
            Expect(ParseQuery(query, ""), model, options, Budget(500'000));
        EXPECT_EQ(Mismatch(*database_, query, options, rows), "") << query;
        const Way& client = EveryWay(/*small=*/false).back();
        EXPECT_EQ(Mismatch(*database_, query, options, rows, client), "")
            << query;
        with_rows += rows.size > 0 ? 1 : 0;
      } catch (const NoVerdict&) {
        continue;
      }
    }
    return with_rows;
  }

 private:
  std::string Path() const { return directory_.Path(std::to_string(copies_)); }

  template <typename Quads>
  std::vector<Quad> Some(const Quads& quads, size_t percent) {
    std::vector<Quad> some;
    std::ranges::copy_if(quads, std::back_inserter(some),
                         [&](const Quad&) { return random_.Percent(percent); });
    return some;
  }

  // With nodes that the first import lacks.
  std::vector<Quad> Fresh(size_t percent) {
    return Some(GenerateQuads(random_, nodes_ + (quads_.empty() ? 0 : 3)),
                percent);
  }

  void Import(const std::vector<Quad>& quads) {
    database_->Import({{.path = directory_.Write("data.trig", ToTriG(quads))}});
    quads_.insert(quads.begin(), quads.end());
  }

  Term AnyGraph() {
    return random_.Percent(25)
               ? Term()
               : Term::Iri("x:g" + std::to_string(random_.Below(3)));
  }

  std::vector<Quad> In(const Term& graph) const {
    std::vector<Quad> quads;
    std::ranges::copy_if(quads_, std::back_inserter(quads),
                         [&](const Quad& quad) { return quad[3] == graph; });
    return quads;
  }

  void Erase(const std::vector<Quad>& quads) {
    for (const Quad& quad : quads) quads_.erase(quad);
  }

  std::string Transfer() {
    const std::string verb = random_.Pick({"ADD", "COPY", "MOVE"});
    const Term from = AnyGraph();
    const Term to = AnyGraph();
    const std::vector<Quad> moved = In(from);
    if (from != to && (from.empty() || !moved.empty())) {
      if (verb != "ADD") Erase(In(to));
      if (verb == "MOVE") Erase(moved);
      for (const Quad& quad : moved)
        quads_.insert({quad[0], quad[1], quad[2], to});
    }
    const auto name = [](const Term& graph) {
      return graph.empty() ? "DEFAULT" : NTriplesText(graph.view());
    };
    return verb + " SILENT " + name(from) + " TO " + name(to) + ";";
  }

  // Turns the :p edges of the named graphs round.
  std::string Modify() {
    std::vector<Quad> matches;
    std::ranges::copy_if(
        quads_, std::back_inserter(matches), [](const Quad& quad) {
          return !quad[3].empty() && quad[1] == Term::Iri("x:p");
        });
    Erase(matches);
    for (const Quad& quad : matches) {
      if (!quad[2].view().is_literal())
        quads_.insert({quad[2], quad[1], quad[0], quad[3]});
    }
    return "DELETE { GRAPH ?g { ?s <x:p> ?o } } INSERT { GRAPH ?g { ?o <x:p> "
           "?s } } WHERE { GRAPH ?g { ?s <x:p> ?o } };";
  }

  std::string Operation() {
    const size_t choice = random_.Below(20);
    const size_t percent = random_.Percent(70) ? 3 : 30;
    if (choice == 0) {
      std::erase_if(quads_, [](const Quad& quad) { return !quad[3].empty(); });
      return "DROP NAMED;";
    }
    if (choice <= 2) return Transfer();
    if (choice <= 4) return Modify();
    if (choice <= 12) {
      const std::vector<Quad> quads = Fresh(percent);
      quads_.insert(quads.begin(), quads.end());
      return Data("INSERT", quads);
    }
    const std::vector<Quad> quads =
        choice == 13 ? Fresh(percent) : Some(quads_, percent);
    Erase(quads);
    return Data("DELETE", quads);
  }

  // Changes nothing, but makes the pending change large enough for a rebuild.
  std::string Padding() const {
    if (quads_.empty()) return "";
    return Data("INSERT", std::vector(1001, *quads_.begin()));
  }

  void Update() {
    const size_t before = quads_.size();
    std::string text;
    for (size_t i = random_.Between(1, 3); i > 0; --i) {
      text += Operation();
      if (random_.Percent(25)) text += Padding();
    }
    const UpdateSummary summary = database_->Update(text, {.compact = false});
    EXPECT_EQ(before + summary.inserted - summary.deleted, quads_.size());
  }

  Random random_;
  size_t nodes_;
  TempDirectory directory_;
  int copies_ = 0;
  std::optional<Database> database_;
  std::set<Quad> quads_;
};

TEST(History, TheStoreAgreesWithTheModelAfterEveryStep) {
  size_t with_rows = 0;
  const size_t seeds = ScaledSeeds(24);
  for (uint64_t seed = 0; seed < seeds && !HasFailure(); ++seed) {
    // Only large graphs have lists that are patched rather than copied.
    History history(seed, seed % 6 == 2 ? 700 : 3 + seed % 6 * 4);
    for (int step = 0; step < 20 && !HasFailure(); ++step) {
      SCOPED_TRACE(testing::Message() << "seed " << seed << ", step " << step);
      history.Step();
      with_rows += history.Verify();
    }
  }
  EXPECT_GT(with_rows, seeds * 20);
}

}  // namespace

}  // namespace trivium::reference
