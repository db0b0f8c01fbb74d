#include <gtest/gtest.h>

#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_join.h"
#include "engine/database.h"
#include "tests/support/temp_directory.h"

namespace trivium {
namespace {

constexpr const char* kPrologue =
    "PREFIX : <http://e/> PREFIX xsd: <http://www.w3.org/2001/XMLSchema#> ";

class QueryWarnings : public testing::Test {
 protected:
  void Load(const std::string& trig) {
    database.Import({{.path = directory.Write("data.trig", kPrologue + trig)}});
  }

  std::string Of(const std::string& query,
                 const QueryOptions& options = {}) const {
    Results results = database.Query(kPrologue + query, options);
    while (results.Next()) {
    }
    return absl::StrJoin(results.Warnings(), "\n");
  }

  TempDirectory directory;
  Database database = Database::OpenOrCreate(directory.Path("db"));
};

TEST_F(QueryWarnings, NameTheLikelyMistake) {
  Load(
      ":ann a :Person ; :born '1990-05-01'^^xsd:date ; <http://other/v#name> "
      "'Ann' .");
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"SELECT * { ?x a :person }",
       "the store lacks <http://e/person>; the nearest that it has is "
       "<http://e/Person>"},
      {"ASK { :nan ?p ?o }",
       "the store lacks <http://e/nan>; the nearest that it has is "
       "<http://e/ann>"},
      {"DESCRIBE <https://e/ann>",
       "the store lacks <https://e/ann>; the nearest that it has is "
       "<http://e/ann>"},
      {"SELECT (COUNT(*) AS ?n) { ?x :name+ ?y }",
       "the store lacks <http://e/name>; the nearest that it has is "
       "<http://other/v#name>"},
      {"SELECT * { ?x :somethingElse ?y }",
       "the store lacks <http://e/somethingElse>"},
      {"SELECT * { ?x :born ?y . [] <urn:trivium:path:length> ?n }",
       "<urn:trivium:path:length> has a meaning only within SERVICE "
       "path:shortest or path:allShortest"},
      {"SELECT ?dtae { ?x :born ?date }",
       "?dtae is selected, but nothing binds it; the query has ?date"},
      {"SELECT (REPLACE('a', 'a*', '') AS ?r) {}",
       "the regular expression \"a*\" matches the empty string, so its "
       "function is a type error"},
      {"SELECT * { ?x :born ?d FILTER(?d < "
       "'2000-01-01T00:00:00'^^xsd:dateTime) }",
       "FILTER (?d < '2000-01-01T00:00:00'^^xsd:dateTime) is a type error on "
       "every row, as when ?d is "
       "\"1990-05-01\"^^<http://www.w3.org/2001/XMLSchema#date>"},
      {"SELECT * { ?x :born ?d { FILTER(BOUND(?x) && ?d > 1) } }",
       "a part of FILTER (BOUND(?x) && ?d > 1) is a type error on every row, "
       "as when ?d is unbound"},
      {"ASK { :ann a ?o FILTER REGEX(STR(?o), '(') }",
       "FILTER REGEX(STR(?o), '(') is a type error on every row, as when ?o is "
       "<http://e/Person>\n"
       "the regular expression \"(\" is not valid, so its function is a type "
       "error"},
  };
  for (const auto& [query, warning] : cases) EXPECT_EQ(Of(query), warning);
}

TEST_F(QueryWarnings, AreNotGivenWithoutAMistake) {
  Load(":ann :age 30, 'thirty' .");
  for (const char* query :
       {"SELECT * { ?x :age ?n FILTER(?n > 40) }",
        "SELECT * { ?x :age 31 OPTIONAL { ?x :lacked ?y } }",
        "SELECT * { { ?x :age ?n } UNION { ?x :lacked ?n } }",
        "SELECT (COUNT(*) AS ?n) { ?x :age|:lacked ?y }",
        "SELECT ?y { ?x :age ?n OPTIONAL { ?n :age ?y } }",
        "SELECT * { ?x :age 31 FILTER(?x > 1) }"})
    EXPECT_EQ(Of(query), "") << query;
  EXPECT_EQ(Of("SELECT ?x {}", {.bindings = {{"x", Term::Iri("x:")}}}), "");
}

TEST_F(QueryWarnings, TellOfAnEmptyDefaultGraph) {
  Load(":g { :ann :age 30 }");
  EXPECT_TRUE(Of("ASK { ?s ?p ?o }").starts_with("the default graph is empty"));
  EXPECT_EQ(Of("ASK { ?s ?p 1 }", {.union_default_graph = true}), "");
  EXPECT_EQ(Of("ASK { GRAPH ?g { ?s ?p 1 } }"), "");
  EXPECT_EQ(Of("ASK FROM :g { ?s ?p 1 }"), "");
}

}  // namespace
}  // namespace trivium
