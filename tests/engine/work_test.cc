// That queries do no more work than their method promises. Work is counted in
// polls of should_stop, which come at fixed amounts of it, so no test depends
// on time.

#include <fmt/core.h>
#include <gtest/gtest.h>

#include <bit>
#include <memory>
#include <string>

#include "engine/database.h"
#include "tests/support/temp_directory.h"

namespace trivium {
namespace {

constexpr int kNodes = 100'000;
constexpr int kNames = 30'000;

// :chain is one long line, :ring one cycle, :tree a binary tree up to :n1,
// :edge a hub with edges to and from all of a ring, and :loops five cycles of
// 200 nodes, each of which leads to the next. Each :s has literals that match
// those of one :r. :split is 100 diamonds in a row, and :spin leads into a
// cycle of each prime length up to 31.
std::string Data() {
  std::string text = "@prefix : <http://example.org/> .\n";
  for (int i = 1; i <= kNodes; ++i) {
    const int next = i % kNodes + 1;
    text += fmt::format(
        ":n{0} :ring :n{1}; :edge :hub, :n{1}; :value {2}; a :Node .\n"
        ":hub :edge :n{0} .\n",
        i, next, i % 1000);
    if (i > 1)
      text += fmt::format(":n{} :chain :n{}; :tree :n{} .\n", i, i - 1, i / 2);
  }
  for (int i = 0; i < 1000; ++i) {
    text +=
        fmt::format(":m{} :loops :m{} .\n", i, i / 200 * 200 + (i + 1) % 200);
    if (i % 200 == 7 && i < 800)
      text += fmt::format(":m{} :loops :m{} .\n", i, i + 250);
  }
  for (int i = 0; i < kNames; ++i) {
    text += fmt::format(
        ":s{0} :name \"n{0}\"; :at {0}; :in :c{1} . :r{0} :ref \"n{0}\"; "
        ":near {0}.25; :in :c{1}; :url \"http://example.org/s{0}\" .\n",
        i, i % 2);
  }
  for (int i = 0; i < 100; ++i)
    text += fmt::format(":d{0} :split [ :split :d{1} ], [ :split :d{1} ] .\n",
                        i, i + 1);
  for (const int prime : {2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31}) {
    text += fmt::format(":wheels :spin :w{}_0 .\n", prime);
    for (int i = 0; i < prime; ++i)
      text += fmt::format(":w{0}_{1} :spin :w{0}_{2} .\n", prime, i,
                          (i + 1) % prime);
  }
  return text + ":n77777 a :Rare .";
}

class Work : public testing::Test {
 protected:
  static void SetUpTestSuite() {
    directory = std::make_unique<TempDirectory>();
    Database::OpenOrCreate(directory->Path("store"))
        .Import({{.path = directory->Write("data.ttl", Data())}});
  }
  static void TearDownTestSuite() { directory.reset(); }

  // The first cell and the number of rows, or the error.
  static std::string Run(const std::string& query, int allowed_polls) {
    try {
      Results results =
          Database::Open(directory->Path("store"))
              .Query(
                  "PREFIX : <http://example.org/> PREFIX path: "
                  "<urn:trivium:path:> " +
                      query,
                  {.should_stop = [&] { return --allowed_polls < 0; }});
      std::string first;
      int rows = 0;
      for (; results.Next(); ++rows) {
        if (rows == 0 && !results.columns().empty() &&
            results[0].is_literal()) {
          first = std::string(results[0].value()) + ", ";
        }
      }
      return fmt::format("{}{} rows", first, rows);
    } catch (const Error& error) {
      return error.what();
    }
  }

  static inline std::unique_ptr<TempDirectory> directory;
};

struct Case {
  const char* query;
  const char* answer;
};

// A search from each node would take 100,000 polls.
TEST_F(Work, PathsBetweenTwoVariablesAreNotQuadratic) {
  for (const auto& [pattern, answer] : std::initializer_list<Case>{
           {"?a :tree ?b . ?a :chain+ ?b", "99999"},
           {"?a :chain ?b . ?b :chain+ ?a", "0"},
           {"?a :ring ?b . ?b :ring+ ?a", "100000"},
           {"?a :tree ?b . ?a :chain/:chain+ ?b", "99998"},
           {"?a :tree ?b . ?a :chain{3,} ?b", "99996"},
           {"?a :tree ?b FILTER EXISTS { ?a :chain+ ?b }", "99999"},
           {"?a :tree ?b MINUS { ?a :chain+ ?b }", "0"},
           {"?a :tree ?b OPTIONAL { ?b :chain+ ?a }", "99999"},
           {"?a :ring+ ?a", "100000"},
           {"?a :chain+ ?b", "4999950000"},
           {"?a (:ring|:chain)+ ?b", "10000000000"},
           {"?a :chain+ ?b . ?b a :Node", "4999950000"},
           {"?a :chain+ ?b FILTER NOT EXISTS { ?b :chain ?c }", "99999"},
           {"?a :chain+ ?b MINUS { ?b :chain ?c }", "99999"},
           {"?a :chain+ ?b OPTIONAL { ?b :chain ?c } FILTER(!BOUND(?c))",
            "99999"},
           {"?a a :Node ; :chain+ ?b FILTER NOT EXISTS { ?b :chain ?c }",
            "99999"},
           {"?a :chain+ ?b FILTER(STRENDS(STR(?a), '/n9'))", "8"},
       }) {
    EXPECT_EQ(
        Run(fmt::format("SELECT (COUNT(*) AS ?n) {{ {} }}", pattern), 300),
        fmt::format("{}, 1 rows", answer))
        << pattern;
  }
  EXPECT_EQ(Run("SELECT (COUNT(?a) AS ?n) { ?b a :Node OPTIONAL { ?a :chain+ "
                "?b } OPTIONAL { ?b a :Rare } } GROUP BY ?b ORDER BY DESC(?n)",
                300),
            "99999, 100000 rows");
  EXPECT_EQ(Run("SELECT ?to { SERVICE path:shortest { :n100000 :chain+ ?b . [] "
                "path:to ?to } FILTER NOT EXISTS { ?b :chain ?c } }",
                300),
            "99999 rows");
}

TEST_F(Work, ShortestPathsAreNotListedInVain) {
  const std::string all =
      "SERVICE path:allShortest { :d0 :split+ :d100 . [] path:length ?n ; "
      "path:number ?k ; path:to ?to }";
  EXPECT_EQ(Run("SELECT ?n ?k ?to { " + all + " } LIMIT 1000", 2),
            "200, 1000 rows");
  EXPECT_EQ(Run("SELECT DISTINCT ?n { " + all + " }", 2), "200, 1 rows");
  EXPECT_EQ(Run("SELECT DISTINCT ?to { " + all + " }", 2), "300 rows");
  EXPECT_EQ(Run("SELECT (COUNT(*) AS ?c) { " + all + " }", 2),
            "a count passes the limit of 2^64 - 1");
  EXPECT_EQ(Run("SELECT (COUNT(*) AS ?n) { SERVICE path:allShortest { :d0 "
                ":split+ :d60 } }",
                2),
            "1152921504606846976, 1 rows");
  const std::string spread =
      "SERVICE path:allShortest { :d0 :split+ ?y . [] path:length ?n }";
  EXPECT_EQ(Run("SELECT (COUNT(*) AS ?c) { " + spread + " FILTER(?n < 5) }", 2),
            "12, 1 rows");
  EXPECT_EQ(Run("SELECT ?y { VALUES ?n { 2 } " + spread + " }", 2), "2 rows");
  EXPECT_EQ(Run("SELECT ?n { SERVICE path:shortest { :d0 "
                "(:split?){1900}/:split :d9 . [] path:length ?n } }",
                2),
            "18, 1 rows");
  // The searches meet at the hub, and neither reads its edges.
  EXPECT_EQ(Run("SELECT ?to { SERVICE path:shortest { :n5 :edge+ :n50000 . [] "
                "path:to ?to } }",
                0),
            "2 rows");
  // The patterns on the ends come first, and those on the outputs last.
  EXPECT_EQ(Run("SELECT ?v { ?s :value ?v . SERVICE path:shortest { ?a :tree+ "
                "?b . [] path:from ?s } ?a a :Rare . :n2 :tree ?b }",
                2),
            "777, 16 rows");
  EXPECT_EQ(Run("SELECT ?n { SERVICE path:shortest { ?a :tree+ ?b . [] "
                "path:length ?n } FILTER(?a = :n8 && ?b = :n1) }",
                2),
            "3, 1 rows");
}

TEST_F(Work, CountedPathsEndWhenTheFrontierRecurs) {
  EXPECT_EQ(Run("SELECT * { :m0 :loops{1000000000000} ?x }", 10), "5 rows");
  EXPECT_EQ(Run("SELECT * { :wheels :spin{1000000000000,} ?x }", 200),
            "160 rows");
  EXPECT_EQ(
      Run("SELECT * { :wheels :spin{1000000000000} ?x }", 2000),
      "a path is to be repeated 1000000000000 times, but the nodes that it "
      "reaches have not recurred within the limit of 1000000 repetitions");
}

TEST_F(Work, TouchesLittleOfTheGraph) {
  for (const auto& [query, answer] : std::initializer_list<Case>{
           {"SELECT * { ?x :tree* :n1 } LIMIT 10", "10 rows"},
           {"SELECT * { :hub :edge+ ?x } LIMIT 10", "10 rows"},
           {"SELECT * { ?x :chain+ ?y } LIMIT 10", "10 rows"},
           {"SELECT * { ?x :tree* :n1 . ?x a :Rare }", "1 rows"},
           {"SELECT * { ?x :tree* :n1 . :n8 :chain* ?x }", "8 rows"},
           {"SELECT * { ?x :tree+ ?y VALUES ?x { :n1024 } }", "10 rows"},
           {"SELECT * { ?x :tree+ ?y FILTER(?x = :n1024) }", "10 rows"},
           {"SELECT * { ?x a :Node OPTIONAL { ?x :tree+ ?y } ?x a :Rare }",
            "16 rows"},
           {"SELECT * { ?x :tree|:chain ?y . ?y a :Rare }", "1 rows"},
           {"SELECT ?y { :n5 :value ?a . ?x :value ?b; :chain+ ?y FILTER(?a = "
            "?b) } LIMIT 1",
            "1 rows"},
           {"ASK { :n99999 :tree+ :n1 }", "1 rows"},
           {"ASK { ?a :ring+ ?b . ?c :edge ?d }", "1 rows"},
           {"SELECT DISTINCT ?c { ?x a ?c }", "2 rows"},
           {"SELECT (COUNT(*) AS ?n) { ?x :edge ?y }", "300000, 1 rows"},
           {"SELECT (COUNT(*) AS ?n) { ?s ?p ?o }", "1011574, 1 rows"},
           {"SELECT (COUNT(*) AS ?n) { ?a :ring ?b . ?c :ring ?d }",
            "10000000000, 1 rows"},
       }) {
    EXPECT_EQ(Run(query, 0), answer) << query;
  }
}

TEST_F(Work, ReadsOrderAndCountsFromTheTries) {
  for (const auto& [query, answer] : std::initializer_list<Case>{
           {"SELECT ?v { ?x :value ?v } ORDER BY DESC(?v) LIMIT 3",
            "999, 3 rows"},
           {"SELECT ?a { ?s :name ?a; :at ?t } ORDER BY ?t LIMIT 5 OFFSET 20",
            "n20, 5 rows"},
           {"SELECT (MAX(?v) AS ?m) { ?x :value ?v }", "999, 1 rows"},
           {"SELECT (MIN(?v) AS ?m) { ?x :value ?v; :ring ?y }", "0, 1 rows"},
           {"SELECT ?x { ?x :value ?v FILTER(?v > 997.5) }", "200 rows"},
           {"SELECT ?a { ?s :name ?a FILTER STRSTARTS(?a, 'n2999') }",
            "n2999, 11 rows"},
           {"SELECT ?a { ?s :name ?a FILTER REGEX(?a, '^n2999') }",
            "n2999, 11 rows"},
           {"SELECT ?y { ?x :edge ?y FILTER isLiteral(?y) }", "0 rows"},
           {"SELECT (COUNT(*) AS ?n) { ?x :value ?v FILTER(?v < 500) }",
            "50000, 1 rows"},
           {"SELECT (COUNT(DISTINCT ?y) AS ?n) { ?x :edge ?y }",
            "100001, 1 rows"},
           {"SELECT (COUNT(DISTINCT ?s) AS ?n) { ?s ?p ?o }", "161462, 1 rows"},
           {"SELECT ?p (COUNT(*) AS ?n) { ?s ?p ?o } GROUP BY ?p", "15 rows"},
           {"SELECT ?x { ?x :edge ?y FILTER EXISTS { ?x a :Rare } }", "2 rows"},
       }) {
    EXPECT_EQ(Run(query, 0), answer) << query;
  }
}

// To try all pairs would take thousands of polls.
TEST_F(Work, JoinsByValue) {
  const std::string all = fmt::format("{}, 1 rows", kNames);
  for (const char* pattern : {
           "?s :name ?a . ?r :ref ?b FILTER(?a = ?b)",
           "?s :name ?a . ?r :ref ?b FILTER sameTerm(?a, ?b)",
           "?s :name ?a . ?r :url ?u FILTER(STR(?s) = ?u)",
           "?s :name ?a . ?r :ref ?b FILTER(UCASE(?a) = UCASE(?b))",
           "?s :name ?a; :in ?c . ?r :ref ?b; :in ?c FILTER(?a = ?b)",
           "?s :at ?a . ?r :near ?b FILTER(ABS(?a - ?b) < 0.5)",
           "?s :at ?a . ?r :near ?b FILTER(?b > ?a && ?b < ?a + 1)",
           "?s :name ?a OPTIONAL { ?r :ref ?b FILTER(?a = ?b) } FILTER "
           "BOUND(?r)",
           "?s :name ?a OPTIONAL { ?s :in ?c . ?r :ref ?b FILTER(?a = ?b) } "
           "FILTER BOUND(?r)",
           "?s :name ?a FILTER EXISTS { ?r :ref ?b FILTER(?a = ?b) }",
           "?s :name ?a FILTER NOT EXISTS { ?r :url ?b FILTER(?a = ?b) }",
           "{ ?s :name ?a BIND(LCASE(?a) AS ?k) } { ?r :ref ?b BIND(LCASE(?b) "
           "AS ?k) }",
           "?s :name ?k MINUS { ?r :url ?b BIND(STR(?b) AS ?k) }",
           "?s :name ?k OPTIONAL { ?r :ref ?b BIND(STR(?b) AS ?k) } FILTER "
           "BOUND(?r)",
           "{ SELECT ?k { ?s :name ?a } GROUP BY (STR(?a) AS ?k) } { SELECT ?k "
           "{ ?r :ref ?b } GROUP BY (STR(?b) AS ?k) }",
           "{ SELECT ?k { ?s :at ?t OPTIONAL { ?s :name ?k } } } { SELECT ?k { "
           "?r :near ?t OPTIONAL { ?r :ref ?k } } }",
       }) {
    EXPECT_EQ(
        Run(fmt::format("SELECT (COUNT(*) AS ?n) {{ {} }}", pattern), 200), all)
        << pattern;
  }
}

TEST_F(Work, IsLinearWhereAPlainPlanIsQuadratic) {
  for (const auto& [query, answer] : std::initializer_list<Case>{
           {"SELECT * { ?a :edge ?b . ?b :edge ?c . ?c :edge ?a }",
            "300000 rows"},
           {"SELECT * { ?x :ring+ ?x }", "100000 rows"},
           {"SELECT * { ?x :chain+ ?x }", "0 rows"},
           {"SELECT * { ?x :loops+ ?y }", "600000 rows"},
           {"SELECT * { ?x :value ?v . ?x :ring ?y . ?y :chain* :n1 }",
            "100000 rows"},
           {"SELECT ?x { ?x a :Node FILTER EXISTS { ?x :chain+ :n50000 } }",
            "50000 rows"},
           {"SELECT ?x { ?x a :Node MINUS { ?x :chain+ :n50000 } }",
            "50000 rows"},
           {"SELECT ?x { ?x :value ?v OPTIONAL { { SELECT ?v (COUNT(*) AS ?n) "
            "{ ?y :value ?v } GROUP BY ?v } ?x :ring ?z } }",
            "100000 rows"},
           {"SELECT DISTINCT ?x { :n1 ((:ring*/:chain?)+|:tree)* ?x }",
            "100000 rows"},
       }) {
    EXPECT_EQ(Run(query, 200), answer) << query;
  }
}

TEST_F(Work, StopsInsideEveryOperator) {
  for (const char* query : {
           "SELECT (COUNT(*) AS ?n) { ?x :ring+ ?y }",
           "SELECT * { ?a :ring ?b . ?c :value ?d FILTER(STRENDS(STR(?b), "
           "CONCAT('x', STR(?d)))) }",
           "SELECT * { ?a :ring ?b . ?c :ring ?d } ORDER BY ?a LIMIT 1",
           "SELECT * { ?a :ring ?b . ?c :ring ?d } OFFSET 9999999999",
           "SELECT DISTINCT (?a = ?c AS ?z) { ?a :ring ?b . ?c :ring ?d }",
           "ASK { ?a :ring ?b FILTER EXISTS { ?c :value ?d "
           "FILTER(STRENDS(STR(?d), STR(?b))) } }",
       }) {
    EXPECT_EQ(Run(query, 3), "the query was cancelled") << query;
  }
}

TEST_F(Work, AsksOftenWithinANegatedSet) {
  EXPECT_EQ(Run("SELECT (COUNT(*) AS ?n) { :hub (!:none)+ ?y }", 25),
            "the query was cancelled");
}

TEST_F(Work, MultipliesAPartThatIsTooLargeToKeep) {
  // Each node of the tree has as many ancestors as its number has bits, less
  // one.
  int pairs = 0;
  for (unsigned node = 1; node <= kNodes; ++node)
    pairs += std::bit_width(node) - 1;
  EXPECT_EQ(
      Run("SELECT * { ?x :tree+ ?y . :n3 :tree* ?a . ?a :ring ?b }", 10'000),
      fmt::format("{} rows", 2 * pairs));
}

TEST_F(Work, RefusesACountPast64Bits) {
  EXPECT_EQ(Run("SELECT (COUNT(*) AS ?n) { ?a :ring ?b . ?c :ring ?d . "
                "?e :ring ?f . ?g :ring ?h }",
                0),
            "a count passes the limit of 2^64 - 1");
}

TEST_F(Work, AVariableThatIsAlsoThePredicateStartsFromThePredicates) {
  EXPECT_EQ(Run("SELECT * { ?s ?p ?p }", 0), "0 rows");
  EXPECT_EQ(Run("SELECT * { ?p ?p ?o }", 0), "0 rows");
}

}  // namespace
}  // namespace trivium
