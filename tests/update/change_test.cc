// Large changes, edits, and what else a transaction must survive.

#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "absl/cleanup/cleanup.h"
#include "engine/database.h"
#include "fmt/format.h"
#include "gtest/gtest.h"
#include "storage/update/update_transaction.h"
#include "tests/queries/answer.h"
#include "tests/support/temp_directory.h"

namespace trivium {
namespace {

namespace fs = std::filesystem;

std::string Triples(std::string_view predicate, int count) {
  std::string text;
  for (int i = 0; i < count; ++i)
    text += fmt::format("<e:s{0}> <e:{1}> '{1}{0}' .\n", i, predicate);
  return text;
}

std::string Insertion(std::string_view predicate, int count) {
  return "INSERT DATA {" + Triples(predicate, count) + "};";
}

class ChangeTest : public testing::Test {
 protected:
  size_t Count(const std::string& pattern) const {
    return ReadAnswer(database_.Query("SELECT * {" + pattern + "}"))
        .rows.size();
  }

  UpdateSummary Edit(const std::vector<StatementEdit>& edits) {
    auto next = edits.begin();
    return database_.Edit([&](StatementEdit& edit) {
      if (next == edits.end()) return false;
      edit = *next++;
      return true;
    });
  }

  std::optional<std::string> Tag(const std::string& graph) const {
    std::optional<std::string> tag;
    try {
      database_.Export(
          RdfFormat::kNTriples, [](std::string_view, bool) {}, graph,
          [&](const auto& given) { tag = given; });
    } catch (const Error& error) {
      EXPECT_EQ(error.cause(), Error::Cause::kNotFound);
    }
    return tag;
  }

  size_t Leftovers() const {
    return std::ranges::count_if(
        fs::directory_iterator(path_), [](const auto& entry) {
          return entry.path().string().find(".next-") != std::string::npos;
        });
  }

  TempDirectory directory_;
  std::string path_ = directory_.Path("db");
  Database database_ = Database::OpenOrCreate(path_);
};

TEST_F(ChangeTest, ALargeUpdateThatFailsLateLeavesNoTrace) {
  database_.Update(Insertion("a", 3000));
  EXPECT_THROW(database_.Update(
                   Insertion("b", 3000) +
                   "CREATE GRAPH <e:g>; CLEAR ALL; ADD <e:none> TO DEFAULT"),
               Error);
  EXPECT_EQ(Count("?s <e:a> ?o"), 3000);
  EXPECT_EQ(database_.Info().statements, 3000);
  EXPECT_EQ(Leftovers(), 0);
}

TEST_F(ChangeTest, ALargeUpdateCanBeCancelledAtEveryPoll) {
  database_.Update(Insertion("a", 2000));
  const std::string text =
      "MOVE DEFAULT TO <e:g>; DELETE WHERE { GRAPH ?g { ?s ?p ?o } };" +
      Insertion("b", 2000);
  int cancelled = 0;
  for (int allowed = 0; Count("?s <e:b> ?o") == 0; ++allowed) {
    int polls = 0;
    try {
      database_.Update(text,
                       {.should_stop = [&] { return ++polls > allowed; }});
    } catch (const Error&) {
      ++cancelled;
      ASSERT_EQ(Count("?s <e:a> ?o"), 2000);
    }
    ASSERT_EQ(Leftovers(), 0);
  }
  EXPECT_GT(cancelled, 4);
  EXPECT_EQ(database_.Info().statements, 2000);
}

TEST_F(ChangeTest, ReadersKeepTheirFileThroughLargeUpdates) {
  std::vector<Results> readers;
  for (int round = 1; round <= 4; ++round) {
    database_.Update("CLEAR ALL;" + Insertion("a", 1500 * round));
    readers.push_back(database_.Query("SELECT * { ?s ?p ?o }"));
  }
  for (size_t i = 0; i < readers.size(); ++i)
    EXPECT_EQ(ReadAnswer(std::move(readers[i])).rows.size(), 1500 * (i + 1));
}

TEST_F(ChangeTest, ASilentLoadThatFailsKeepsWhatCameBefore) {
  const std::string bad = directory_.Write("bad.ttl", Triples("b", 3000) + "?");
  const UpdateSummary summary =
      database_.Update(Insertion("a", 2000) + "LOAD SILENT <file://" + bad +
                       ">;" + Insertion("c", 1));
  EXPECT_EQ(summary.inserted, 2001);
  EXPECT_EQ(Count("?s <e:b> ?o"), 0);
  ASSERT_EQ(summary.warnings.size(), 1);
  EXPECT_NE(summary.warnings[0].find("bad.ttl:3001"), std::string::npos);
}

TEST_F(ChangeTest, ABlankNodeIsTheSameThroughALongBlock) {
  database_.Update("INSERT DATA { _:x <e:first> [] ." + Triples("a", 40'000) +
                   "_:x <e:last> [] }");
  EXPECT_EQ(Count("?x <e:first> ?a; <e:last> ?b FILTER(?a != ?b)"), 1);
}

TEST_F(ChangeTest, ALargeDeletionSpills) {
  database_.Update(Insertion("a", 150'000));
  const UpdateOptions options = {.memory_bytes = 16 << 20};
  EXPECT_EQ(database_
                .Update("DELETE { ?s ?p ?o } WHERE { ?s ?p ?o "
                        "FILTER(!STRENDS(?o, '7')) }",
                        options)
                .deleted,
            135'000);
  EXPECT_EQ(Count("?s ?p ?o FILTER(STRENDS(?o, '7'))"), 15'000);
  EXPECT_EQ(database_.Info().terms, 30'001);
}

TEST_F(ChangeTest, AnUpdateWhoseStoreIsReplacedMeanwhileFails) {
  for (const int size : {1, 3000}) {
    const std::string text = Triples("a", size);
    size_t given = 0;
    const ByteSource replacing = [&](char* out, size_t capacity) {
      if (given == 0) {
        fs::remove_all(path_);
        Database::OpenOrCreate(path_).Update(Insertion("b", 1));
      }
      const size_t done = text.copy(out, capacity, given);
      given += done;
      return done;
    };
    EXPECT_THROW(
        database_.Update(GraphChange{.documents = {{.source = replacing}}}),
        Error);
    EXPECT_EQ(Count("?s <e:b> ?o"), 1);
    EXPECT_EQ(database_.Info().statements, 1);
  }
}

TEST_F(ChangeTest, ALargeUpdateDuringACompactionIsKept) {
  database_.Update(Insertion("a", 10));
  bool first = true;
  database_.Compact({.should_stop = [&] {
    if (std::exchange(first, false)) database_.Update(Insertion("b", 3000));
    return false;
  }});
  EXPECT_EQ(database_.Info().statements, 3010);
  EXPECT_EQ(Leftovers(), 0);
}

TEST_F(ChangeTest, AFailedCompactionTellsItsCause) {
  for (int round = 0; round < 11; ++round)
    database_.Update(Insertion("a" + std::to_string(round), 500),
                     {.compact = false});
  fs::remove(path_ + kBuildLock);
  fs::create_directory(path_ + kBuildLock);
  const UpdateSummary summary = database_.Update(Insertion("b", 1));
  EXPECT_TRUE(summary.compaction_due);
  ASSERT_EQ(summary.warnings.size(), 1);
  EXPECT_NE(summary.warnings[0].find("Is a directory"), std::string::npos);
  EXPECT_EQ(Count("?s <e:b> ?o"), 1);
}

TEST_F(ChangeTest, ARelativePathOutlivesAChangeOfDirectory) {
  const absl::Cleanup back = [before = fs::current_path()] {
    fs::current_path(before);
  };
  fs::current_path(directory_.path());
  Database relative = Database::OpenOrCreate("relative");
  fs::current_path("/");
  EXPECT_EQ(relative.Update(Insertion("a", 1)).inserted, 1);
  EXPECT_TRUE(relative.Compact());
  EXPECT_EQ(Database::Open(directory_.Path("relative")).Info().statements, 1);
}

TEST_F(ChangeTest, AForkedChildHoldsNoLockAndMayOpenTheStore) {
  std::array<int, 2> go = {};
  ASSERT_EQ(pipe(go.data()), 0);
  pid_t child = 0;
  {
    const UpdateTransaction open(Store::Open(path_, false));
    child = fork();
    if (child == 0) {
      char byte = 0;
      _exit(read(go[0], &byte, 1) == 1 &&
                    Database::Open(path_).Update(Insertion("b", 2)).inserted ==
                        2
                ? 0
                : 1);
    }
  }
  // It would be asked only while it waits, and at its commit.
  int polls = 0;
  EXPECT_NO_THROW(database_.Update(
      Insertion("a", 1), {.should_stop = [&] { return ++polls > 3; }}));
  ASSERT_EQ(write(go[1], "x", 1), 1);
  int status = -1;
  waitpid(child, &status, 0);
  EXPECT_EQ(status, 0);
  EXPECT_EQ(Count("?s ?p ?o"), 3);
  for (const int end : go) close(end);
}

TEST_F(ChangeTest, ATagFollowsItsOwnGraph) {
  EXPECT_EQ(Tag("e:g"), std::nullopt);
  database_.Update("INSERT DATA { GRAPH <e:g> { <e:s> <e:p> 1 } }");
  std::set<std::optional<std::string>> seen = {std::nullopt, Tag("e:g")};
  database_.Update(
      "INSERT DATA { <e:s> <e:p> 2 GRAPH <e:h> { <e:s> <e:p> 3 } }");
  EXPECT_TRUE(seen.contains(Tag("e:g")));
  for (const std::string& text :
       {std::string("ADD DEFAULT TO <e:g>"), std::string("COPY <e:h> TO <e:g>"),
        "INSERT DATA { GRAPH <e:g> {" + Triples("a", 2000) + "} }",
        std::string("DELETE WHERE { GRAPH <e:g> { <e:s1> ?p ?o } }")}) {
    database_.Update(text);
    EXPECT_TRUE(seen.insert(Tag("e:g")).second);
  }
  // The same ids, for other terms.
  database_ = Database::OpenOrCreate(directory_.Path("other"));
  database_.Update("INSERT DATA { GRAPH <e:g> { <e:s> <e:p> 9 } }");
  EXPECT_FALSE(seen.contains(Tag("e:g")));
}

TEST_F(ChangeTest, EditsNameTheStoresOwnBlankNodes) {
  const Term p = Term::Iri("e:p");
  const Term g = Term::Blank("g");
  // The labels that the next update and the next BNODE() would get.
  const Term mine = Term::Blank("b0-0-nx");
  const Term other = Term::Blank("q0");
  EXPECT_EQ(Edit({{true, mine.view(), p.view(), other.view()},
                  {true, other.view(), p.view(), p.view()},
                  {true, other.view(), p.view(), p.view(), g.view()}})
                .inserted,
            3);
  database_.Update(
      "INSERT DATA { _:x <e:q> 1 }; INSERT { ?b <e:q> 2 } WHERE { BIND(BNODE() "
      "AS "
      "?b) }");
  EXPECT_EQ(Count("?a <e:p>/<e:p> ?b"), 1);
  EXPECT_EQ(Count("?a <e:p> ?b; <e:q> ?c"), 0);
  EXPECT_EQ(Edit({{false, other.view(), {}, {}, std::nullopt}}).deleted, 2);
  EXPECT_EQ(Edit({{false, mine.view(), p.view(), other.view()}}).deleted, 1);
  const UpdateSummary both =
      Edit({{true, p.view(), p.view(), p.view(), g.view()},
            {false, {}, {}, {}, g.view()}});
  EXPECT_EQ(std::pair(both.inserted, both.deleted), std::pair(1UL, 1UL));
  EXPECT_EQ(database_.Info().statements, 2);
}

TEST_F(ChangeTest, AMalformedEditChangesNothing) {
  const Term iri = Term::Iri("e:p");
  const Term text = Term::String("x");
  const Term spaced = Term::Blank("a b");
  const TermView p = iri.view();
  for (const StatementEdit& bad :
       std::vector<StatementEdit>{{true, text.view(), p, p},
                                  {true, p, text.view(), p},
                                  {true, p, p, {}},
                                  {true, p, p, spaced.view()},
                                  {true, p, p, p, text.view()},
                                  {true, p, p, p, std::nullopt}}) {
    EXPECT_THROW(Edit({{true, p, p, p}, bad}), Error);
  }
  EXPECT_EQ(database_.Info().statements, 0);
}

}  // namespace
}  // namespace trivium
