// Long updates are read in pieces, which must not show in the result.

#include <fmt/core.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cstdint>
#include <future>
#include <string>
#include <utility>
#include <vector>

#include "grammar/parser.h"
#include "rdf/byte_source.h"
#include "runtime/error.h"
#include "tests/grammar/random_update.h"
#include "tests/grammar/update_text.h"

namespace trivium {
namespace {

constexpr char kBase[] = "http://e/a/b";

TEST(Pieces, GiveTheStatementsOfTheWhole) {
  for (uint32_t seed = 0; seed < 1000; ++seed) {
    const std::string text = RandomUpdate(seed);
    const UpdateText whole = ReadUpdateText(text, kBase, SIZE_MAX, SIZE_MAX);
    ASSERT_FALSE(whole.error) << whole.error->what() << "\n" << text;
    for (const size_t piece_bytes : {1U, 2 + seed % 60}) {
      ASSERT_EQ(DifferenceInPieces(text, kBase, piece_bytes, 1 + seed % 5), "")
          << text;
    }
  }
}

TEST(Pieces, GiveTheErrorsOfTheWhole) {
  constexpr int kCases = 4000;
  int errors = 0;
  for (uint32_t seed = 0; seed < kCases; ++seed) {
    const std::string text = Mutate(RandomUpdate(seed), seed);
    if (ReadUpdateText(text, kBase, SIZE_MAX, SIZE_MAX).error) ++errors;
    const size_t piece_bytes = seed % 2 == 0 ? 1 : seed % 60;
    ASSERT_EQ(DifferenceInPieces(text, kBase, piece_bytes, 1 + seed % 5), "")
        << text;
  }
  EXPECT_GT(errors, kCases / 2);
}

TEST(Pieces, KeepNodesAcrossCuts) {
  EXPECT_EQ(ReadUpdateText("INSERT DATA { GRAPH <g> { [] <p> (1 [ <q> _:x ]) }"
                           " _:x <p> [] }",
                           "", 1, 1)
                .operations,
            fmt::format("+ _:a0 <p> _:a1 <g>\n"
                        "+ _:a1 <{0}first> \"1\"^^<{1}integer> <g>\n"
                        "+ _:a1 <{0}rest> _:a2 <g>\n"
                        "+ _:a2 <{0}first> _:a3 <g>\n"
                        "+ _:a2 <{0}rest> <{0}nil> <g>\n"
                        "+ _:a3 <q> _:nx <g>\n"
                        "+ _:nx <p> _:a4 DEFAULT;\n",
                        "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
                        "http://www.w3.org/2001/XMLSchema#"));
}

TEST(Pieces, PlaceAnErrorInTheTextAsWritten) {
  const std::string start =
      "\xEF\xBB\xBFINSERT DATA { _:a <p> 1 };\n"
      "INSERT DATA { <s> <p> '''\n''', '\\u0041', 'é\\U0001F600'";
  const std::vector<std::pair<std::string, std::string>> cases = {
      {", ?v }", "31: a variable is not allowed in DATA"},
      {", _:a }", "31: the blank node _:a is already used in another INSERT"},
      {", e:x }", "31: the prefix 'e:' is not declared"},
      {", '\xE2\x82' }", "32: the text is not valid UTF-8"},
      {"} #\xE2\x82", "32: the text is not valid UTF-8"},
      {", '\\uDC00' }", "32: \\uDC00 is not a character"},
      {" 1 }", "30: expected ';', ',', '^^', GRAPH, '}', '{|', '~', '.' or a"},
      {". . }", "31: expected "},
      {", (1 truefalsehood) }", "43: expected "},
      {", " + std::string(200, '(') + "1", "230: brackets nest more than 200"},
      {"};;", "31: expected an update operation, but found ';'"},
      {"}; DELETE DATA { <s> <p> 1, [] }", "57: a blank node is not allowed"},
      {"}; INSERT {} WHERE { _:w a 1 }; INSERT {} WHERE { _:w a 1 }",
       "79: the blank node _:w is already used in another basic graph"},
  };
  for (const auto& [end, message] : cases) {
    const std::string text = start + end;
    const UpdateText whole = ReadUpdateText(text, "", SIZE_MAX, SIZE_MAX);
    ASSERT_TRUE(whole.error) << end;
    EXPECT_TRUE(std::string(whole.error->what())
                    .starts_with("line 3, column " + message))
        << whole.error->what();
    for (size_t piece_bytes = 1; piece_bytes < 40; ++piece_bytes) {
      const UpdateText cut = ReadUpdateText(text, "", piece_bytes, 1);
      ASSERT_TRUE(cut.error) << end;
      EXPECT_STREQ(cut.error->what(), whole.error->what());
    }
  }
}

// `item` is repeated, with its number in the place of "{0}".
struct LongUpdate {
  std::string start;
  std::string item;
  std::string end;
  size_t statements_per_item = 1;
};

TEST(Pieces, FollowTheReadingClosely) {
  constexpr size_t kItems = 21'000;  // More than an operation has variables.
  const std::vector<LongUpdate> updates = {
      {"INSERT DATA {", "<s{0}> <p> 'a . }}' .\n", "}"},
      {"DELETE DATA { GRAPH <g> {", "<s> <p> {0}.", "}}"},
      {"INSERT DATA {", "GRAPH <g{0}> {{ _:b{0} a [] }}", "}"},
      {"INSERT DATA {", "GRAPH <g{0}> {{}}", "}", 0},
      {"INSERT DATA { [] ", "<p{0}> 1;", "}"},
      {"INSERT DATA { [ <p> ", "'{0}',", "0 ] }"},
      {"INSERT DATA { <s> <p> ((", "{0} ", ")) }", 2},
      {"", "PREFIX p{0}: <u:> INSERT DATA {{ p{0}:s a 1 }};", ""},
      {"", "DELETE {{ ?s{0} a 1 }} WHERE {{ ?s{0} a [] }};", ""},
  };
  for (const LongUpdate& update : updates) {
    SCOPED_TRACE(update.start + update.item);
    std::string text = update.start;
    for (size_t i = 0; i < kItems; ++i)
      text += fmt::format(fmt::runtime(update.item), i);
    text += update.end;
    const ByteSource source = StringSource(text);
    size_t ahead = 0;
    size_t most_ahead = 0;
    size_t statements = 0;
    ReadUpdate(
        [&](char* out, size_t capacity) {
          const size_t size = source(out, capacity);
          ahead += size;
          return size;
        },
        "", {},
        [&](const algebra::Operation& operation) {
          const auto& modify = std::get<algebra::Modify>(operation.node);
          statements += modify.inserted.size() + modify.deleted.size();
          most_ahead = std::max(most_ahead, std::exchange(ahead, 0));
          if (modify.where) {
            ASSERT_EQ(modify.where->variables.size(), 2);
          }
        });
    EXPECT_LE(most_ahead, 2 * kUpdatePieceBytes);
    EXPECT_GT(text.size(), 10 * kUpdatePieceBytes);
    // A few are from the start and the end.
    EXPECT_NEAR(statements, kItems * update.statements_per_item, 3);
  }
}

TEST(Pieces, EndlessTextCanBeCancelled) {
  for (const std::string_view item : {"1,", " ", "#\n", "a"}) {
    std::string pending = "INSERT DATA { <s> <p> ";
    int polls = 0;
    try {
      ReadUpdate(
          [&](char* out, size_t capacity) {
            while (pending.size() < capacity) pending += item;
            pending.copy(out, capacity);
            pending.erase(0, capacity);
            return capacity;
          },
          "", [&] { return ++polls == 20; }, [](const algebra::Operation&) {});
      ADD_FAILURE() << "ended";
    } catch (const Error& error) {
      EXPECT_EQ(error.cause(), Error::Cause::kCancelled) << error.what();
    }
  }
}

TEST(Pieces, SourceThatWaitsHoldsUpNoOtherRequest) {
  const ByteSource text = StringSource("INSERT DATA { <s> <p> 'a string' }");
  int operations = 0;
  ReadUpdate(
      [&](char* out, size_t capacity) {
        std::async(std::launch::async, [] {
          ParseQuery("ASK { ?s ?p 'ж' }", "");
        }).get();
        return text(out, capacity);
      },
      "", {}, [&](const algebra::Operation&) { ++operations; }, 1);
  EXPECT_EQ(operations, 1);
}

}  // namespace
}  // namespace trivium
