#include <gtest/gtest.h>

#include <array>
#include <set>
#include <string>
#include <vector>

#include "fmt/format.h"
#include "rdf/writers/result_writer.h"
#include "runtime/error.h"
#include "tests/support/term_rows.h"

namespace trivium {
namespace {

// The statements and the warnings, or the error.
std::string Outcome(const std::string& text) {
  std::string warnings;
  try {
    const TermRows rows = ReadQuadRows(
        StringSource(text), {.format = RdfFormat::kJsonLd,
                             .name = "f",
                             .on_warning = [&](const std::string& message) {
                               warnings += message + '\n';
                             }});
    return DescribeRows(rows) + warnings;
  } catch (const Error& error) {
    return error.what();
  }
}

TEST(JsonLd, AFaultHasItsPlaceAndWhatIsLeftOutAWarning) {
  EXPECT_EQ(Outcome("{\"é:p\":\r\n [1,]}"),
            "f:2:5: expected a value of JSON, found ']'");
  EXPECT_EQ(Outcome(R"({"x:é": {"@id": 5}})"),
            "f:1:17: invalid @id value: expected a string");
  EXPECT_EQ(Outcome(R"({"@context": {"a": 1}})"),
            "f:1:14: invalid term definition: see the definition of 'a'");
  EXPECT_EQ(Outcome(R"({"x:p": "\ud83d"})"),
            R"(f:1:9: the escape \ud83d is not a Unicode character)");
  EXPECT_EQ(Outcome(std::string(600, '[')),
            "f:1:502: brackets nest deeper than the limit of 500");
  EXPECT_EQ(
      Outcome(
          R"({"@id": "x:s", "name": 1, "x:p": ["\ud83d\ude00\/", {"@id": "a b"}]})"),
      "<x:s> <x:p> \"😀/\" -\n"
      "f:1:24: no context gives the key 'name' an IRI, so its values are left "
      "out\n"
      "f:1:61: 'a b' is no absolute IRI, so its triples are left out\n");
}

TEST(JsonLd, WholeNumbersKeepAllTheirDigits) {
  EXPECT_EQ(
      Outcome(R"({"@id": "x:s", "x:p": 9007199254740993})"),
      "<x:s> <x:p> "
      "\"9007199254740993\"^^<http://www.w3.org/2001/XMLSchema#integer> -\n");
}

TEST(JsonLd, EachLineIsADocumentWithBlankNodesOfItsOwn) {
  const std::string line = R"({"@id": "_:a b", "x:p": {"@id": "_:a b"}})";
  EXPECT_EQ(
      Outcome(line + '\n' + line),
      "_:b_1_a%20b <x:p> _:b_1_a%20b -\n_:b_2_a%20b <x:p> _:b_2_a%20b -\n");
}

constexpr size_t kNodes = 30'000;

std::string ManyNodes() {
  std::string nodes;
  for (size_t i = 0; i < kNodes; ++i)
    nodes += fmt::format(
        R"({{"@id": "x:{}", "p": ["a ]\" string [ of \\"]}},{})", i, '\n');
  return nodes;
}

TEST(JsonLd, MembersAfterALongArrayStillApplyToIt) {
  const std::string inner =
      R"({"@graph": [)" + ManyNodes() + R"(null], "@id": "x:g"})";
  const std::string text = R"({"@graph": [)" + ManyNodes() + inner +
                           R"(], "@context": {"p": "x:p"}})";
  std::multiset<Term> graphs;
  ReadRdf(StringSource(text), {.format = RdfFormat::kJsonLd},
          [&](const QuadView& quad) { graphs.emplace(quad.graph); });
  EXPECT_EQ(graphs.count(Term()), kNodes);
  EXPECT_EQ(graphs.count(Term::Iri("x:g")), kNodes);
}

TEST(JsonLd, AFaultWithinOrAfterALongArrayHasItsPlace) {
  const std::string start = R"({"@graph": [)" + ManyNodes();
  EXPECT_EQ(Outcome(start + R"( {"@id": 1}]})"),
            "f:30001:10: invalid @id value: expected a string");
  EXPECT_EQ(Outcome(start + R"( {"a" 1}]})"),
            "f:30001:7: expected ':', found '1'");
  EXPECT_EQ(Outcome(start + R"( {"a": )"),
            "f:30001:8: expected a value of JSON, found the end of the input");
  EXPECT_EQ(Outcome(start + R"( {}], "@id": 1})"),
            "f:30001:14: invalid @id value: expected a string");
}

TEST(JsonLd, ALongOutputAndCircularListsReadBackWhole) {
  const std::string padding(1000, 'x');
  for (const size_t filler : {0, 5000}) {
    std::string turtle =
        "PREFIX : <x:> PREFIX r: <http://www.w3.org/1999/02/22-rdf-syntax-ns#>"
        ":a :p (1 (2) ()) ; a (3), () . _:l r:first _:l ; r:rest () .";
    for (size_t i = 0; i < filler; ++i)
      turtle += fmt::format(":g {{ :s{} :p '{}' }}", i % 7,
                            padding + std::to_string(i));
    const TermRows rows = ReadQuadRows(StringSource(turtle), {});
    std::string text;
    const auto writer = MakeStatementWriter(
        RdfFormat::kJsonLd, 4,
        [&](std::string_view bytes, bool) { text += bytes; });
    for (const TermRow& row : rows)
      writer->Write(std::array{row[0].view(), row[1].view(), row[2].view(),
                               row[3].view()},
                    1);
    writer->Finish();
    EXPECT_TRUE(AreIsomorphic(
        ReadQuadRows(StringSource(text), {.format = RdfFormat::kJsonLd}), rows))
        << filler;
  }
}

}  // namespace
}  // namespace trivium
