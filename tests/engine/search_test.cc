// Searches of words and places give the same answers with and without indexes.

#include <algorithm>
#include <array>
#include <cstddef>
#include <string>
#include <vector>

#include "engine/database.h"
#include "engine/internal.h"
#include "fmt/format.h"
#include "gtest/gtest.h"
#include "runtime/random.h"
#include "storage/indexes/optional_indexes.h"
#include "storage/snapshot/store.h"
#include "tests/queries/answer.h"
#include "tests/support/temp_directory.h"

namespace trivium {
namespace {

constexpr const char* kPrefixes =
    "PREFIX : <e:> PREFIX text: <http://jena.apache.org/text#> "
    "PREFIX geo: <http://www.opengis.net/ont/geosparql#> "
    "PREFIX geof: <http://www.opengis.net/def/function/geosparql/> ";

class Search : public testing::Test {
 protected:
  template <typename Items>
  std::string Pick(const Items& items) {
    return items[random_.Below(items.size())];
  }

  std::string Word() {
    return Pick(std::array{"cat", "Cats", "cart", "act", "dog", "dogs", "Köln",
                           "KOLN", "running", "runs", "東京", "ab", "b"});
  }

  std::string Clause(int depth) {
    switch (random_.Below(depth > 0 ? 9 : 4)) {
      case 0:
        return Word();
      case 1:
        return Pick(std::array{"ca*", "k*", "run*", "東*"});
      case 2:
        return Word() + Pick(std::array{"~", "~1"});
      case 3:
        return fmt::format("\"{} {}\"", Word(), Word());
      default:
        return fmt::format("({} {}{})", Clause(depth - 1),
                           Pick(std::array{"AND ", "OR ", "NOT ", "+", ""}),
                           Clause(depth - 1));
    }
  }

  // They crowd at the date line and at a pole.
  std::string Geometry() {
    const double x = std::array{-180, 0, 177}[random_.Below(3)] +
                     static_cast<double>(random_.Below(13)) / 4;
    const double y = std::array{0, 86}[random_.Below(2)] +
                     static_cast<double>(random_.Below(13)) / 4;
    const char* form = std::array{
        "POINT({0} {1})", "Point({0} {1})", "LINESTRING({0} {1}, {2} {3})",
        "POLYGON(({0} {1}, {2} {1}, {2} {3}, {0} {1}))"}[random_.Below(4)];
    return "'" + fmt::format(fmt::runtime(form), x, y, x + 0.5, y + 1) +
           "'^^geo:wktLiteral";
  }

  void Update(const std::string& text) {
    for (Database* each : {&plain_, &indexed_}) each->Update(kPrefixes + text);
  }

  void Insert(size_t nodes) {
    std::string triples;
    for (size_t i = 0; i < nodes; ++i) {
      std::string text = Word();
      while (random_.Below(3) > 0)
        text += Pick(std::array{" ", ", ", "-"}) + Word();
      triples += fmt::format(
          ":n{} {} '{}'{}; :at {}; :near {}; :up :n{} .", random_.Below(80),
          Pick(std::array{":name", ":note"}), text,
          Pick(std::array{"", "@en", "@en-GB", "@de"}), Geometry(),
          random_.Below(4) > 0
              ? Geometry()
              : Pick(std::array{"''^^geo:wktLiteral",
                                "'POINT(1'^^geo:wktLiteral",
                                "'POINT EMPTY'^^geo:wktLiteral", "7"}),
          random_.Below(80));
    }
    Update("INSERT DATA {" + triples + "}");
  }

  std::string TextQuery() {
    const std::string search =
        fmt::format("{} text:query ({} '{}' {})",
                    Pick(std::array{"?s", "(?s ?score)", "(?s ?score ?text)"}),
                    Pick(std::array{"", ":name", ":name :note"}), Clause(2),
                    Pick(std::array{"", "", "3", "'lang:en'", "'stem:true'"}));
    return fmt::format(fmt::runtime(Pick(std::array{
                           "SELECT * {{ {} }}",
                           "SELECT * {{ ?s :up+ :n1 . {} }}",
                           "SELECT (COUNT(*) AS ?n) {{ ?t :up ?s . {} }}",
                           "SELECT * {{ ?s :up :n2 OPTIONAL {{ {} }} }}",
                       })),
                       search);
  }

  std::string PlaceQuery() {
    const std::string test = Pick(std::array{
        "geof:sfIntersects(?a, {})", "geof:sfWithin(?a, {})",
        "geof:sfEquals({}, ?a)", "geof:sfDisjoint(?a, {})",
        "geof:ehMeet(?a, {})", "geof:metricDistance(?a, {}) < 90000",
        "30 >= geof:distance({}, ?a, <http://qudt.org/vocab/unit/KiloM>)"});
    const std::string property = Pick(std::array{":at", ":near"});
    switch (random_.Below(3)) {
      case 0:
        return fmt::format("SELECT * {{ ?s {} ?a FILTER({}) }}", property,
                           fmt::format(fmt::runtime(test), Geometry()));
      case 1:
        return fmt::format(
            "SELECT * {{ ?s :near ?a . :n{} :up ?t . ?t {} ?b FILTER({}) }}",
            random_.Below(80), property, fmt::format(fmt::runtime(test), "?b"));
      default:
        return fmt::format(
            "SELECT * {{ ?s {} ?a {} BIND(geof:metricDistance(?a, {}) AS ?d) "
            "}} "
            "ORDER BY ?d ?s ?a ?t LIMIT {}",
            property,
            Pick(std::array{"", "; :up :n3", "OPTIONAL { ?s :up ?t }"}),
            Geometry(), 1 + random_.Below(9));
    }
  }

  // Returns whether it has rows.
  bool Compare(const std::string& query) {
    const auto rows = [&](Results results) {
      TermRows all = ReadAnswer(std::move(results)).rows;
      if (query.find("ORDER") == query.npos) std::ranges::sort(all);
      return all;
    };
    const TermRows expected = rows(plain_.Query(kPrefixes + query));
    const Way& way = EveryWay()[ways_++ % EveryWay().size()];
    EXPECT_TRUE(rows(indexed_.Query(kPrefixes + query)) == expected) << query;
    EXPECT_TRUE(rows(way.Query(indexed_, kPrefixes + query)) == expected)
        << query << ", " << way.name;
    return !expected.empty();
  }

  void Index() {
    plain_.Compact();
    indexed_.Import({}, {.add_indexes = {.stems = true, .geo = true}});
  }

  uint64_t WorkOf(const Database& database, const std::string& query) {
    const std::string profile =
        database.Profile(kPrefixes + query, PlanFormat::kText);
    return std::stoull(profile.substr(profile.find("work ") + 5));
  }

  Random random_{1};
  size_t ways_ = 0;
  TempDirectory directory_;
  Database plain_ = Database::OpenOrCreate(directory_.Path("plain"));
  Database indexed_ = Database::OpenOrCreate(directory_.Path("indexed"));
};

TEST_F(Search, IndexesChangeNoAnswerThroughUpdates) {
  Insert(120);
  Index();
  size_t with_rows = 0;
  for (int round = 0; round < 4; ++round) {
    for (int i = 0; i < 40; ++i) {
      with_rows += Compare(TextQuery()) ? 1 : 0;
      with_rows += Compare(PlaceQuery()) ? 1 : 0;
    }
    Insert(20);
    Update(fmt::format("DELETE WHERE {{ :n{} ?p ?o }}", round + 10));
    if (round == 1) {
      plain_.Compact();
      indexed_.Compact();
    }
    indexed_.Check();
  }
  EXPECT_GT(with_rows, 160);
  indexed_.BackUp(directory_.Path("copy"));
  const Indexes kept =
      Database::Open(directory_.Path("copy")).Info().optional_indexes;
  EXPECT_TRUE(kept.text && kept.stems && kept.geo);
}

TEST_F(Search, AnIndexIsTheSameInLittleMemory) {
  Insert(600);
  Index();
  const Snapshot snapshot(StoreOf(indexed_));
  const auto bytes = [&](size_t memory) {
    std::string all;
    HeapWriter heap([&](std::string_view chunk) { all += chunk; });
    OptionalIndexes::Write(snapshot.base().dictionary(),
                           snapshot.manifest().indexes,
                           {.memory_bytes = memory}, heap);
    heap.Finish();
    return all;
  };
  EXPECT_TRUE(bytes(4000) == bytes(size_t{1} << 30));
}

TEST_F(Search, TheIndexOfPlacesSparesTheWork) {
  std::string triples;
  for (int i = 0; i < 4000; ++i) {
    triples += fmt::format(":n{} :at 'POINT({} {})'^^geo:wktLiteral .", i,
                           i % 80, i / 80);
  }
  Update("INSERT DATA {" + triples + "}");
  Index();
  const std::string distance =
      "geof:metricDistance(?a, 'POINT(9 9)'^^geo:wktLiteral)";
  for (const std::string& query :
       {"SELECT * { ?s :at ?a FILTER(" + distance + " < 200000) }",
        "SELECT * { ?s :at ?a } ORDER BY " + distance + " LIMIT 5"})
    EXPECT_LT(4 * WorkOf(indexed_, query), WorkOf(plain_, query)) << query;
}

}  // namespace
}  // namespace trivium
