#include <algorithm>
#include <atomic>
#include <filesystem>
#include <future>
#include <string>
#include <vector>

#include "engine/database.h"
#include "fmt/format.h"
#include "gtest/gtest.h"
#include "runtime/random.h"
#include "storage/packed/patched_set.h"
#include "storage/update/update_transaction.h"
#include "tests/queries/answer.h"
#include "tests/support/temp_directory.h"
#include "wcoj/triples/kernels.h"

namespace trivium {
namespace {

class UpdateTest : public testing::Test {
 protected:
  UpdateSummary Update(const std::string& text) {
    return database_.Update("PREFIX : <e:> " + text);
  }

  // The first cell.
  std::string Value(const std::string& query) const {
    return std::string(ReadAnswer(database_.Query("PREFIX : <e:> " + query))
                           .rows.at(0)
                           .at(0)
                           .view()
                           .value());
  }
  std::string Count(const std::string& pattern) const {
    return Value("SELECT (COUNT(*) AS ?n) {" + pattern + "}");
  }

  TempDirectory directory_;
  Database database_ = Database::OpenOrCreate(directory_.Path("db"));
};

TEST_F(UpdateTest, BlankNodesAreNewInEachOperationAndSolution) {
  const std::string data =
      "INSERT DATA { [] :p 1 . _:a :p 2 . GRAPH :g { [] :p 3 . _:a :p 4 } }";
  Update(data);
  Update(data);
  Update(
      "INSERT { [] :q ?o . ?b :q ?o, 0 . ?s :r 1 } WHERE { ?s :p ?o "
      "BIND(BNODE() AS ?b) }");
  Update("INSERT { ?b :q 0 } WHERE { BIND(BNODE() AS ?b) }");
  database_.Import(
      {{.path = directory_.Write("a.ttl", "[] <e:p> 5 . _:a <e:p> 5 .")}});
  EXPECT_EQ(Count("SELECT DISTINCT ?s { { ?s ?p ?o } UNION { GRAPH ?g { ?s ?p "
                  "?o } } }"),
            "17");
  EXPECT_EQ(Count("?s :p ?o; :r 1"), "4");
}

TEST_F(UpdateTest, TermsStayAsWrittenAndTagsMatchInAnyCase) {
  const std::string large(100'000, 'x');
  Update("INSERT DATA { :s :p 01, 1, 'a'@en-GB, 'a'@EN-gb, 'b'@en, '" + large +
         "' }");
  EXPECT_EQ(Count(":s :p 'a'@en-gb"), "1");
  EXPECT_EQ(
      Value("SELECT (LANG(?o) AS ?tag) { :s :p ?o FILTER(STR(?o) = 'a') }"),
      "en-GB");
  EXPECT_EQ(Value("SELECT ?o { :s :p ?o FILTER(STRLEN(STR(?o)) > 9) }"), large);
  EXPECT_EQ(Update("DELETE DATA { :s :p 1, 'a'@en-gb }").deleted, 2);
  EXPECT_EQ(Value("SELECT ?o { :s :p ?o FILTER(?o = 1) }"), "01");
}

TEST_F(UpdateTest, WithOnAMissingGraphStillHasTheEmptySolution) {
  EXPECT_EQ(Update("WITH :g INSERT { :s :p 1 } WHERE {}").inserted, 1);
  EXPECT_EQ(Update("WITH :h INSERT { ?s :p 2 } WHERE { GRAPH ?g { ?s :p 1 } }")
                .inserted,
            1);
  EXPECT_EQ(Count("GRAPH :h { :s :p 2 }"), "1");
}

TEST_F(UpdateTest, AFailedRequestChangesNothing) {
  const std::string bad = directory_.Write("bad.nt", "<e:a> <e:b> <e:c> .\n?");
  for (const std::string& failing :
       {"LOAD <file://" + bad + ">", std::string("COPY :none TO :g"),
        std::string("CREATE GRAPH :g"),
        std::string("INSERT DATA { 1 :p 2 }")}) {
    EXPECT_THROW(Update("INSERT DATA { GRAPH :g { :s :p 1 } };" + failing),
                 Error)
        << failing;
  }
  EXPECT_EQ(Update("LOAD SILENT <file://" + bad + ">").inserted, 0);
  EXPECT_EQ(database_.Info().statements, 0);
}

TEST_F(UpdateTest, ReadersKeepTheirSnapshotAndDoNotWaitForAWriter) {
  Update("INSERT DATA { :s :p 1, 2 }");
  Results early = database_.Query("SELECT * { ?s ?p ?o }");
  for (int i = 0; i < 5; ++i) {
    Update(fmt::format("CLEAR ALL; INSERT DATA {{ :t :q {} }}", i));
    database_.Compact();
  }
  EXPECT_EQ(ReadAnswer(std::move(early)).rows.size(), 2);
  const UpdateTransaction open(Store::Open(directory_.Path("db"), false));
  EXPECT_EQ(Value("SELECT ?o { ?s ?p ?o }"), "4");
}

TEST_F(UpdateTest, ACancelledUpdateNeitherWaitsNorCommits) {
  const UpdateOptions cancelled = {.should_stop = [] { return true; }};
  EXPECT_THROW(database_.Update("INSERT DATA { <e:s> <e:p> 1 }", cancelled),
               Error);
  const UpdateTransaction open(Store::Open(directory_.Path("db"), false));
  EXPECT_THROW(database_.Update("INSERT DATA { <e:s> <e:p> 2 }", cancelled),
               Error);
  EXPECT_EQ(Count("?s ?p ?o"), "0");
}

TEST_F(UpdateTest, AnUpdateDoesNotWaitForACompaction) {
  // In steps that are too small for a rebuild.
  for (int step = 0; step < 6; ++step) {
    std::string data;
    for (int i = 0; i < 1000; ++i)
      data += fmt::format("<e:s> <e:p> {} .", 1000 * step + i);
    EXPECT_EQ(database_.Update("INSERT DATA {" + data + "}", {.compact = false})
                  .compaction_due,
              step >= 4);
  }
  const auto update = [this] {
    return Update("INSERT DATA { :s :q 1 }").deleted > 0;
  };
  EXPECT_TRUE(database_.Compact({.only_if_due = true, .should_stop = update}));
  EXPECT_EQ(database_.Info().changes, 1);
  EXPECT_FALSE(database_.Compact({.only_if_due = true}));
}

TEST_F(UpdateTest, SteadyUpdatesDoNotGrowTheFile) {
  std::vector<uint64_t> sizes;
  for (int round = 0; round < 70; ++round) {
    const UpdateSummary summary =
        Update(fmt::format("DELETE WHERE {{ ?s ?p ?o }}; INSERT {{ :s :p ?v }} "
                           "WHERE {{ VALUES ?a {{ {0} }} VALUES ?b {{ {0} }} "
                           "VALUES ?c {{ {0} }} BIND(CONCAT(STR(?a), STR(?b), "
                           "STR(?c), '{1:x>200}') AS ?v) }}",
                           "0 1 2 3 4 5 6", round));
    EXPECT_FALSE(summary.compaction_due);
    sizes.push_back(std::filesystem::file_size(directory_.Path("db/data.mdb")));
  }
  EXPECT_LT(database_.Info().terms, 12'000);
  EXPECT_LT(sizes.back(),
            *std::max_element(sizes.begin(), sizes.begin() + 35) * 5 / 4);
}

// CI also runs this under ThreadSanitizer.
TEST_F(UpdateTest, ConcurrentReadersSeeWholeTransactions) {
  // A line of 300 edges, which each update cuts at one end and lengthens at the
  // other.
  std::string line;
  for (int i = 0; i < 300; ++i)
    line += fmt::format(":n{} :next :n{}; a :Node .", i, i + 1);
  Update("INSERT DATA {" + line + "}");
  std::atomic<bool> done = false;
  const auto read = [&] {
    for (bool last = false; !last;) {
      last = done;
      ASSERT_EQ(
          Count("?a a :Node FILTER NOT EXISTS { ?z :next ?a } ?a :next+ ?b"),
          "300");
    }
  };
  const auto compact = [&] {
    while (!done) database_.Compact();
  };
  std::array others = {std::async(std::launch::async, read),
                       std::async(std::launch::async, read),
                       std::async(std::launch::async, compact)};
  for (int i = 0; i < 100; ++i) {
    EXPECT_NO_THROW(
        Update(fmt::format("DELETE WHERE {{ :n{} ?p ?o }}; INSERT DATA {{ :n{} "
                           ":next :n{}; a :Node }}",
                           i, i + 300, i + 301)));
  }
  done = true;
  for (auto& other : others) other.get();
  database_.Check();
  EXPECT_EQ(Count(":n100 :next+ :n400"), "1");
}

TEST_F(UpdateTest, ConcurrentWorkersReadTheDeltaAndKeepTheOrder) {
  std::string line;
  for (int i = 0; i < 150; ++i)
    line += fmt::format(":n{} :next :n{}; :value {} .", i, i + 1, i);
  Update("INSERT DATA {" + line + "}");
  const auto rows = [this](const char* limit, uint32_t threads) {
    const std::string query =
        "PREFIX : <e:> SELECT ?a ?b { ?a :next+ ?b . ?b :value ?v FILTER(?v > "
        "9) } ";
    return ReadAnswer(
               database_.Query(query + limit,
                               {.plan = {.threads = threads,
                                         .thresholds = LowThresholds(10)}}))
        .rows;
  };
  TermRows expected = rows("", 1);
  TermRows shared = rows("", 3);
  for (int i = 0; i < 3; ++i) {
    EXPECT_EQ(rows("", 3), shared);
    EXPECT_EQ(rows("LIMIT 3000", 3).size(), 3000);
  }
  std::ranges::sort(expected);
  std::ranges::sort(shared);
  EXPECT_EQ(shared.size(), 149 * 150 / 2 - 9 * 10 / 2);
  EXPECT_EQ(shared, expected);
}

TEST(PatchedSet, ReadsAsTheSetThatItStandsFor) {
  Random random(1);
  for (int round = 0; round < 300; ++round) {
    std::vector<Id> base;
    std::vector<Id> expected;
    std::vector<Id> all;
    std::vector<Edit> edits;
    const uint64_t density = random.Below(11);
    const uint64_t changes = random.Below(11);
    for (Id id = 0; id < 200; ++id) {
      const bool in_base = random.Below(10) < density;
      const bool edited = random.Below(10) < changes;
      if (in_base) base.push_back(id);
      if (edited) edits.push_back({id, !in_base});
      if (in_base != edited) expected.push_back(id);
      all.push_back(id);
    }
    const PatchedSet patched(IdSet(base), edits);
    const IdSet set(patched, patched.size());
    ASSERT_EQ(set.size(), expected.size());
    const size_t first = random.Below(expected.size() + 1);
    std::vector<Id> part(random.Below(expected.size() - first + 1));
    set.Decode(first, part.size(), part.data());
    ASSERT_TRUE(std::equal(part.begin(), part.end(), expected.begin() + first));
    ASSERT_EQ(
        std::ranges::count_if(all, [&](Id id) { return set.Contains(id); }),
        expected.size());
    all.resize(Intersect(all, set));
    ASSERT_EQ(all, expected);
  }
}

}  // namespace

}  // namespace trivium
