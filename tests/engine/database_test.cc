#include "engine/database.h"

#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>
#include <optional>
#include <string>
#include <thread>
#include <vector>

#include "storage/snapshot/store.h"
#include "tests/support/temp_directory.h"

namespace trivium {
namespace {

using Cause = Error::Cause;

template <typename Action>
void ExpectError(Cause cause, const std::string& words, Action action) {
  try {
    action();
    ADD_FAILURE() << "no error, expected: " << words;
  } catch (const Error& error) {
    EXPECT_EQ(error.cause(), cause) << error.what();
    EXPECT_NE(std::string(error.what()).find(words), std::string::npos)
        << error.what();
  }
}

size_t CountRows(Results results) {
  size_t rows = 0;
  while (results.Next()) ++rows;
  return rows;
}

class DatabaseTest : public testing::Test {
 protected:
  void Add(int first, int count) const {
    std::string text;
    for (int i = first; i < first + count; ++i) {
      text += "<urn:s" + std::to_string(i) + "> <urn:p> \"marker\" .\n";
    }
    Database::OpenOrCreate(store).Import(
        {{.path = directory.Write("data.nt", text)}});
  }

  Results All() const {
    return Database::Open(store).Query("SELECT * { ?s ?p ?o }");
  }

  // Changes a byte `distance` after each place in the data file that has
  // `text`.
  void Corrupt(const std::string& text, size_t distance, char byte) const {
    std::string bytes = ReadFile(data_file);
    for (size_t at = 0; (at = bytes.find(text, at)) != std::string::npos;
         ++at) {
      bytes[at + distance] = byte;
    }
    std::ofstream(data_file, std::ios::binary) << bytes;
  }

  TempDirectory directory;
  std::string store = directory.Path("store");
  std::string data_file = store + "/data.mdb";
};

TEST_F(DatabaseTest, AnEmptyStoreAnswers) {
  const Database database = Database::OpenOrCreate(store);
  EXPECT_EQ(CountRows(All()), 0);
  EXPECT_EQ(CountRows(database.Query("SELECT * { GRAPH ?g { ?s ?p ?o } }")), 0);
  EXPECT_EQ(CountRows(database.Query("SELECT * { <urn:a> <urn:p>* ?o }")), 1);
}

TEST_F(DatabaseTest, ResultsKeepTheirVersionThroughImports) {
  Add(0, 3000);
  Results early = All();
  ASSERT_TRUE(early.Next());
  for (int round = 1; round <= 4; ++round) Add(round * 3000, 3000);
  EXPECT_EQ(CountRows(std::move(early)), 2999);
  EXPECT_EQ(CountRows(All()), 15000);
}

TEST_F(DatabaseTest, ReadersSeeOnlyWholeImports) {
  Add(0, 500);
  std::vector<std::jthread> readers;
  readers.reserve(3);
  for (int i = 0; i < 3; ++i) {
    readers.emplace_back([this](const std::stop_token& stop) {
      while (!stop.stop_requested()) EXPECT_EQ(CountRows(All()) % 500, 0);
    });
  }
  for (int round = 1; round <= 8; ++round) Add(round * 500, 500);
}

TEST_F(DatabaseTest, WriteGivesTheRowsThatNextHasNot) {
  Add(0, 3);
  Results results =
      Database::Open(store).Query("SELECT ?s { ?s ?p ?o } ORDER BY ?s");
  ExpectError(Cause::kInvalid, "call Next", [&] { return results[0]; });
  ASSERT_TRUE(results.Next());
  ExpectError(Cause::kInvalid, "no column 1", [&] { return results[1]; });
  std::string text;
  results.Write(ResultFormat::kTsv,
                [&](std::string_view bytes, bool) { text += bytes; });
  EXPECT_EQ(text, "?s\n<urn:s1>\n<urn:s2>\n");
  EXPECT_FALSE(results.Next());
}

TEST_F(DatabaseTest, AFailedQueryNeverLooksFinished) {
  Add(0, 1000);
  Results results = Database::Open(store).Query(
      "SELECT * { ?a ?b ?c . ?d ?e ?f } OFFSET 999999",
      {.should_stop = [] { return true; }});
  for (int i = 0; i < 2; ++i) {
    ExpectError(Cause::kCancelled, "cancelled", [&] { results.Next(); });
  }
}

TEST_F(DatabaseTest, RefusesWhatItCannotRunByName) {
  const Database database = Database::OpenOrCreate(store);
  ExpectError(Cause::kInvalid, "<urn:x> is no HTTP", [&] {
    database.Query("ASK { SERVICE <urn:x> { ?s ?p ?o } }").Next();
  });
  ExpectError(Cause::kUnsupported, "urn:f",
              [&] { database.Query("ASK { FILTER(<urn:f>(1)) }"); });
  ExpectError(Cause::kInvalid, "INSERT",
              [&] { database.Query("INSERT DATA { <urn:a> <urn:b> 1 }"); });
}

TEST_F(DatabaseTest, BindingsActAsConstants) {
  Add(0, 5);
  const Database database = Database::Open(store);
  const auto rows = [&](const char* query, const Term& value) {
    return CountRows(database.Query(query, {.bindings = {{"x", value}}}));
  };
  const Term known = Term::Iri("urn:s1");
  EXPECT_EQ(rows("SELECT * { ?x ?p ?o }", known), 1);
  EXPECT_EQ(rows("SELECT * { ?s ?p ?o FILTER(?s != ?x) }", known), 4);
  EXPECT_EQ(rows("SELECT * { { SELECT ?p { ?x ?p ?o } } }", known), 1);
  EXPECT_EQ(rows("SELECT * { ?x <urn:p>* ?o }", Term::Iri("urn:none")), 1);
  EXPECT_EQ(rows("SELECT * { ?s ?p ?x }", Term::String("\" } #")), 0);
  ExpectError(Cause::kInvalid, "?x is given a value",
              [&] { rows("SELECT * { ?s ?p ?o }", known); });
  ExpectError(Cause::kInvalid, "a character that no IRI has",
              [&] { rows("SELECT * { ?x ?p ?o }", Term::Iri("urn:a> <b")); });
}

TEST_F(DatabaseTest, SpillsWhereItIsTold) {
  Add(0, 100);
  const Database database = Database::Open(store);
  for (const char* query :
       {"SELECT * { ?s ?p ?o } ORDER BY ?s",
        "SELECT DISTINCT ?s { { ?s ?p ?o } UNION { ?s ?p ?o } }",
        "SELECT (COUNT(*) AS ?n) { ?s ?p ?o } GROUP BY (STR(?s))",
        "SELECT (COUNT(DISTINCT STR(?s)) AS ?n) { ?s ?p ?o }",
        "CONSTRUCT WHERE { ?s ?p ?o }"}) {
    QueryOptions options = {.temp_directory = store + "/missing"};
    EXPECT_GT(CountRows(database.Query(query, options)), 0);
    options.spill_bytes = 200;
    ExpectError(Cause::kIo, "missing",
                [&] { CountRows(database.Query(query, options)); });
  }
}

TEST_F(DatabaseTest, AnswersLargeQueriesAndRefusesHugeOnes) {
  Add(0, 1);
  const auto run = [&](const char* before, const char* piece, int times,
                       const char* after) {
    std::string query = std::string("PREFIX : <urn:> SELECT ") + before;
    for (int i = 0; i < times; ++i) query += piece;
    return CountRows(Database::Open(store).Query(query + after));
  };
  EXPECT_EQ(run("* { :s0 :p", "/^:p/:p", 100, " ?o }"), 1);
  EXPECT_EQ(run("* { :s0 :p", "/(:q|:r?)", 200, " ?o }"), 1);
  EXPECT_EQ(run("DISTINCT * { :s0 :p", "/:q?", 1000, " ?o }"), 1);
  EXPECT_EQ(run("* { :s0 :p", "|:p", 5000, " ?o }"), 5001);
  EXPECT_EQ(run("* {", "{ ?s :p ?o OPTIONAL { ?s :q ?z } }", 500, "}"), 1);
  ExpectError(Cause::kLimit, "path steps",
              [&] { run("* { :s0 :p", "/:p", 5000, " ?o }"); });
  ExpectError(Cause::kLimit, "property path",
              [&] { run("* { :s0 (:p", "/:p", 5000, ")* ?o }"); });
  ExpectError(Cause::kLimit, "20000 variables",
              [&] { run("* { :s0 :p []", ", []", 20'000, "}"); });
  ExpectError(Cause::kLimit, "groups",
              [&] { run("* {", "VALUES ?x { 1 }", 5000, "}"); });
}

TEST_F(DatabaseTest, RefusesWhatIsNoStore) {
  ExpectError(Cause::kNotFound, "no store", [&] { Database::Open(store); });
  EXPECT_FALSE(std::filesystem::exists(store));
  const std::string file = directory.Write("notes.txt", "mine");
  ExpectError(Cause::kInvalid, "is a file",
              [&] { Database::OpenOrCreate(file); });
  ExpectError(Cause::kInvalid, "other files",
              [&] { Database::OpenOrCreate(directory.path()); });
  const std::string foreign(20'000, 'x');
  directory.Write("data.mdb", foreign);
  ExpectError(Cause::kCorrupt, "not a Trivium store",
              [&] { Database::OpenOrCreate(directory.path()); });
  EXPECT_EQ(ReadFile(directory.Path("data.mdb")), foreign);
}

TEST_F(DatabaseTest, RefusesATruncatedStore) {
  Add(0, 20'000);
  std::filesystem::resize_file(data_file, 40'960);
  ExpectError(Cause::kCorrupt, "truncated", [&] { Database::Open(store); });
}

TEST_F(DatabaseTest, RefusesANewerFormat) {
  Add(0, 1);
  Corrupt("manifest", 8, 3);
  ExpectError(Cause::kCorrupt, "format version 3",
              [&] { Database::Open(store); });
}

TEST_F(DatabaseTest, RefusesADamagedManifest) {
  Add(0, 1);
  Corrupt("manifest", 50, 1);
  ExpectError(Cause::kCorrupt, "checksum", [&] { Database::Open(store); });
}

TEST_F(DatabaseTest, DoesNotImportOntoDamage) {
  Add(0, 1);
  Corrupt("marker", 1, 'u');
  ExpectError(Cause::kCorrupt, "checksum", [&] { Add(1, 1); });
}

}  // namespace
}  // namespace trivium
