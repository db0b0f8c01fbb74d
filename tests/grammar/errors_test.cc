#include <fmt/core.h>
#include <gtest/gtest.h>

#include <string>
#include <utility>
#include <vector>

#include "grammar/parser.h"
#include "rdf/byte_source.h"
#include "runtime/error.h"

namespace trivium {
namespace {

using enum Error::Cause;
using Cases = std::vector<std::pair<std::string, std::string>>;

// Each case is a text and a part of the message for it.
template <typename Parser>
void ExpectErrors(Parser parse, Error::Cause cause, const Cases& cases) {
  for (const auto& [text, part] : cases) {
    SCOPED_TRACE(text.substr(0, 100));
    try {
      parse(text, "", {});
      ADD_FAILURE() << "accepted";
    } catch (const Error& error) {
      EXPECT_EQ(error.cause(), cause);
      EXPECT_NE(std::string(error.what()).find(part), std::string::npos)
          << error.what();
    }
  }
}

void Parse(std::string_view text, std::string_view base_iri,
           const std::function<bool()>& should_stop) {
  ParseQuery(text, base_iri, should_stop);
}

void ParseUpdate(std::string_view text, std::string_view base_iri,
                 const std::function<bool()>& should_stop = {}) {
  ReadUpdate(StringSource(text), base_iri, should_stop,
             [](const algebra::Operation&) {});
}

std::string Repeat(const std::string& text, int times) {
  std::string result;
  for (int i = 0; i < times; ++i) result += text;
  return result;
}

TEST(Errors, OfCountedPathsNameTheCount) {
  ExpectErrors(Parse, kSyntax,
               {{"ASK { ?a <p>{} ?b }", "column 14: expected "},
                {"ASK { ?a <p>{,} ?b }", "expected an integer, but found '}'"},
                {"ASK { ?a <p>{-1} ?b }", "but found '-1'"},
                {"ASK { ?a <p>{3,2} ?b }",
                 "column 16: a path's second count is less than its first"}});
  ExpectErrors(
      Parse, kLimit,
      {{"ASK { ?a <p>{1000000000000000001} ?b }", "at most 10^18"},
       {"ASK { ?a <p>{1,99999999999999999999999} ?b }", "at most 10^18"}});
}

TEST(Errors, OfPathBlocksShowTheForm) {
  Cases cases = {
      {"shortst { ?a <p>+ ?b }", "there is no service path:shortst"},
      {"shortest { }", "must have one pattern, but this has 0"},
      {"shortest { ?a <p>+ ?b . ?b <q> ?c }",
       "must have one pattern, but this has 2"},
      {"shortest { ?a ?p ?b }", "cannot have a variable predicate"},
      {"shortest { ?a <p>+ ?b FILTER(?a != ?b) }", "and the like outside it"},
      {"shortest { ?a <p>+ ?b . [] path:size ?n }",
       "there is no output path:size"},
      {"shortest { ?a <p>+ ?b ; path:length ?n }",
       "the subject of path:length must be []"},
      {"shortest { ?a <p>+ ?b . [] path:length 3 }",
       "the object of path:length must be a variable"},
      {"shortest { ?a <p>+ ?b . [] path:to ?c, ?d }", "path:to is given twice"},
      {"shortest { ?a <p>+ ?b . [] path:to ?b }", "?b is used twice"},
      {"allShortest { ?a <p>+ ?b . [] path:to ?c ; path:from ?c }",
       "?c is used twice"}};
  for (auto& [text, part] : cases) {
    text = fmt::format(
        "PREFIX path: <urn:trivium:path:> ASK {{ SERVICE path:{} }}", text);
    part +=
        "; the form is SERVICE path:shortest { ?a :p+ ?b . [] path:length ?n }";
  }

  ExpectErrors(Parse, kSyntax, cases);
}

TEST(Errors, SayWhereAndWhatWasExpected) {
  const Cases cases = {
      {"SELECT {}",
       "line 1, column 8: expected '*', DISTINCT, REDUCED, '(' or a variable, "
       "but found '{'"},
      {"SELECT * {\n  ?é ?p }", "line 2, column 9: expected "},
      {R"(ASK { ?\u00e9 ?p })", "line 1, column 18: expected "},
      {"ASK { ?s ?p }", "expected a variable or an RDF term, but found '}'"},
      {"ASK { ?s }", "expected a predicate or a variable, but found '}'"},
      {"ASK { ; }", "an RDF term, a clause such as FILTER, SELECT or '}', but"},
      {"ASK { FILTER(1 < ) }", "expected an expression, but found ')'"},
      {"ASK { FILTER(?x ?y) }", "expected an operator or ')', but found '?y'"},
      {std::string("ASK {} \0", 8), R"(but found '\x00')"},
      {"ASK {} LIMIT -1", "expected an integer, but found '-1'"},
      {"ASK {} GROUP ?x", "expected BY, but found '?x'"},
      {"SELEC * {}", "but found 'SELEC'"},
      {"ASK {", "but found the end of the text"},
      {"# nothing", "column 10: expected SELECT, ASK, CONSTRUCT or DESCRIBE"},
      {"ASK { ?s ?p ?o . . }", "but found a second '.'"},
      {"ASK { ?s ?p <a b> }", "no well-formed IRI"},
      {R"(ASK { ?s ?p <a\u0020b> })", "no well-formed IRI"},
      {R"(ASK { ?s ?p "\q" })", "bad escape"},
      {R"(ASK { ?s ?p "\uD800" })", R"(column 14: \uD800 is not a character)"},
      {R"(ASK { ?s ?p "\U00110000" })", "is not a character"},
      {"ASK { ?s ?p '\xC3' }", "column 14: the text is not valid UTF-8"},
      {"ASK {} \\", "but found '\\'"},
      {"ASK { ?s wdt:P31 ?o }", "column 10: the prefix 'wdt:' is not declared"},
      {"BASE <a> ASK {}", "absolute"},
  };
  ExpectErrors(Parse, kSyntax, cases);
  EXPECT_THROW(ParseQuery("ASK {}", "relative"), Error);
  EXPECT_THROW(ParseQuery("ASK {}", "http://e/a b"), Error);
}

TEST(Errors, StaticRulesOfQueries) {
  const Cases cases = {
      {"ASK { ?s ?p ?o BIND(1 AS ?o) }", "?o is already in use"},
      {"ASK { GRAPH ?g {} BIND(1 AS ?g) }", "?g is already in use"},
      {"SELECT (1 AS ?o) { ?s ?p ?o }", "?o is already in use"},
      {"SELECT ?x (1 AS ?x) {}", "?x is already in use"},
      {"SELECT (1 AS ?x) {} VALUES ?x {}", "?x is already in use"},
      {"ASK { ?s ?p ?o } GROUP BY (1 AS ?s)", "?s is already in use"},
      {"SELECT ?s { ?s ?p ?o } GROUP BY ?p", "?s is neither in GROUP BY"},
      {"SELECT (?s + SUM(?o) AS ?n) {}", "?s is neither in GROUP BY"},
      {"SELECT ?s {} ORDER BY COUNT(*)", "?s is neither in GROUP BY"},
      {"SELECT * {} GROUP BY ?p", "SELECT * is not allowed"},
      {"ASK { FILTER(COUNT(*)) }", "an aggregate is allowed only"},
      {"ASK {} GROUP BY SUM(1)", "an aggregate is allowed only"},
      {"SELECT (SUM(MAX(1)) AS ?n) {}", "an aggregate is allowed only"},
      {"ASK { _:a ?p ?o {} _:a ?p ?o }", "_:a is already used"},
      {"ASK { _:a ?p ?o FILTER EXISTS { _:a ?p ?o } }", "_:a is already used"},
      {"ASK { VALUES (?a ?b) { (1) } }", "a row of 2 values, but found 1"},
      {"ASK { VALUES (?a ?a) {} }", "twice"},
      {"ASK { FILTER strlen() }", "STRLEN takes 1 argument, not 0"},
      {"ASK { FILTER REGEX(1) }", "REGEX takes 2 or 3 arguments, not 1"},
      {"CONSTRUCT { ?s (<p>) ?o } {}", "path is not allowed"},
      {"CONSTRUCT WHERE { ?s <p>+ ?o }", "path is not allowed"},
  };
  ExpectErrors(Parse, kSyntax, cases);
  EXPECT_NO_THROW(ParseQuery(
      "ASK { FILTER(?x) MINUS { ?x ?p ?o } { SELECT ?s { ?s ?p ?x } } "
      "BIND(1 AS ?x) }",
      ""));
}

TEST(Errors, StaticRulesOfUpdates) {
  const Cases cases = {
      {"INSERT DATA { GRAPH ?g {} }", "a variable is not allowed"},
      {"DELETE DATA { <s> <p> (1) }", "a blank node is not allowed"},
      {"DELETE WHERE { [] ?p ?o }", "a blank node is not allowed"},
      {"INSERT DATA { _:a a 1 }; INSERT DATA { _:a a 2 }", "already used"},
      {"CLEAR ALL;;", "column 11: expected an update operation"},
      {"LOAD e:x", "'e:' is not declared"},
      {"ASK {}", "found a query"},
  };
  ExpectErrors(ParseUpdate, kSyntax, cases);
}

TEST(Errors, NameWhatIsNotSupported) {
  ExpectErrors(Parse, kInvalid,
               {{"insert data {}", "INSERT DATA"},
                {"WITH <g> DELETE {} WHERE {}", "DELETE"}});
  ExpectErrors(Parse, Error::Cause::kUnsupported,
               {{"SELECT (<f>(DISTINCT 1) AS ?x) {}", "<f>"}});
}

TEST(Errors, DepthIsBounded) {
  constexpr int kMany = 5000;
  const std::string chain = Repeat("OPTIONAL {} ", 600);
  const Cases cases = {
      {"ASK " + Repeat("{", kMany), "brackets nest"},
      {"ASK { FILTER" + Repeat("(", kMany), "brackets nest"},
      {"ASK { ?s ?p " + Repeat("[ ?p ", kMany), "brackets nest"},
      {"ASK {" + Repeat("MINUS {} ", kMany) + "}", "operators nest"},
      {"ASK { {" + chain + "}" + chain + "}", "operators nest"},
      {"ASK { FILTER(1" + Repeat("+1", kMany) + ") }", "operators nest"},
      {"ASK { FILTER(1 -1" + Repeat("*1", kMany) + ") }", "operators nest"},
  };
  ExpectErrors(Parse, kLimit, cases);
}

TEST(Errors, LengthIsNot) {
  constexpr int kMany = 5000;
  for (const std::string& pattern :
       {Repeat("{} UNION ", kMany) + "{}", Repeat("{} ?s ?p ?o. ", kMany),
        "?s a" + Repeat("/a", kMany) + Repeat("|a", kMany) + " ?o",
        "FILTER(1" + Repeat("||1", kMany) + Repeat("&&1", kMany) + ")",
        "?s ?p (" + Repeat("1 ", kMany) + ")", Repeat("OPTIONAL {} ", 900)}) {
    EXPECT_NO_THROW(ParseQuery("ASK {" + pattern + "}", ""));
  }
  EXPECT_NO_THROW(ParseUpdate(Repeat("CLEAR ALL;", kMany), ""));
}

}  // namespace
}  // namespace trivium
