#include <fcntl.h>
#include <gtest/gtest.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <future>
#include <random>
#include <set>
#include <string>
#include <vector>

#include "engine/database.h"
#include "rdf/iri.h"
#include "tests/support/temp_directory.h"
#include "tests/support/term_rows.h"

namespace trivium {
namespace {

using Cause = Error::Cause;

// Distinct statements, about 45 bytes each.
std::string Lines(size_t count, std::string_view line_end = "\n") {
  std::string text;
  for (size_t i = 0; i < count; ++i) {
    text += "_:n" + std::to_string(i % 1000) + " <http://example.org/p> \"" +
            std::to_string(i) + "\" .";
    text += line_end;
  }
  return text;
}

class ImportTest : public testing::Test {
 protected:
  ImportFile File(std::string_view name, std::string_view text) {
    return {.path = directory_.Write(name, text)};
  }

  TermRows Select(std::string_view query) const {
    TermRows rows;
    for (Results results = database_.Query(query); results.Next();) {
      TermRow& row = rows.emplace_back();
      for (size_t i = 0; i < results.columns().size(); ++i) {
        row.emplace_back(results[i]);
      }
    }
    std::ranges::sort(rows);
    return rows;
  }

  TermRows Quads() const {
    return Select(
        "SELECT ?s ?p ?o ?g { { ?s ?p ?o } UNION { GRAPH ?g { ?s ?p ?o } } }");
  }

  void ExpectQuads(std::string_view trig) const {
    const TermRows quads = Quads();
    EXPECT_TRUE(AreIsomorphic(quads, ReadQuadRows(StringSource(trig), {})))
        << DescribeRows(quads);
  }

  void ExpectRefused(const std::vector<ImportFile>& files, Cause cause,
                     std::string_view part, const ImportOptions& options = {}) {
    const TermRows before = Quads();
    try {
      database_.Import(files, options);
      ADD_FAILURE() << "no error with " << part;
    } catch (const Error& error) {
      const std::string message = error.what();
      EXPECT_EQ(error.cause(), cause) << message;
      EXPECT_NE(message.find(part), message.npos) << message;
    }
    EXPECT_TRUE(Quads() == before);
  }

  TempDirectory directory_;
  Database database_ = Database::OpenOrCreate(directory_.Path("db"));
};

TEST_F(ImportTest, RepeatedImportsMatchTheModel) {
  std::mt19937 random(1);
  std::set<TermRow> model;
  for (const size_t count : {0, 30, 30'000, 300}) {
    std::string text;
    const size_t before = model.size();
    for (size_t i = 0; i < count; ++i) {
      TermRow row;
      for (const size_t bound : {90, 5, 90, 4}) {
        const std::string iri = "e:" + std::to_string(random() % bound);
        const bool omitted = row.size() == 3 && iri == "e:0";
        row.push_back(omitted ? Term() : Term::Iri(iri));
        if (!omitted) text += "<" + iri + "> ";
      }
      text += ".\n";
      model.insert(row);
    }
    const ImportSummary summary = database_.Import({File("data.nq", text)});
    EXPECT_EQ(summary.read, count);
    EXPECT_EQ(summary.added, model.size() - before);
    EXPECT_EQ(summary.total, model.size());
    EXPECT_TRUE(Quads() == TermRows(model.begin(), model.end()));
  }
}

TEST_F(ImportTest, BlankNodesAreScopedToTheirFile) {
  const ImportFile file = File("a.nt", "_:b <e:p> <e:o> .");
  EXPECT_EQ(database_.Import({file, file}).total, 2);
  EXPECT_EQ(database_.Import({file}).total, 3);
  database_.Import({File("b.ttl", "_:b1 <e:q> _:B1 . _:B1 <e:q> [] .")});
  ExpectQuads(
      "[] <e:p> <e:o> . [] <e:p> <e:o> . [] <e:p> <e:o> ."
      "[ <e:q> [ <e:q> [] ] ] .");
}

TEST_F(ImportTest, PiecesOfOneFileShareTheirBlankNodes) {
  database_.Import({File("a.nt", Lines(30'000))});
  EXPECT_EQ(Select("SELECT DISTINCT ?s { ?s ?p ?o }").size(), 1000);
}

TEST_F(ImportTest, NamesAndOptionsChooseFormatBaseAndGraph) {
  ImportFile stated = File("stated.nt", "<a> <p> 01, 1 . <g> { <a> <p> 2 }");
  stated.format = RdfFormat::kTriG;
  stated.base_iri = "http://e/";
  stated.graph = "e:fallback";
  const ImportFile own_base = File("my data.TTL", "\xEF\xBB\xBF<> <e:p> 3 .");
  database_.Import(
      {stated, own_base, File("dump", "<e:s> <e:p> \"4\" <e:g> ."),
       File("a.RDF", "<e:C xmlns:e='e:' about='e:s'><e:p>5</e:p></e:C>")});
  ExpectQuads(
      "BASE <http://e/> <e:fallback> { <a> <p> 01, 1 } <g> { <a> <p> 2 }"
      "<e:g> { <e:s> <e:p> '4' } <e:s> a <e:C>; <e:p> '5' . <" +
      FileIri(own_base.path) + "> <e:p> 3 .");
}

TEST_F(ImportTest, ReadsStandardInput) {
  const std::string path = directory_.Write("in", "[] <e:p> (1) .");
  const int saved = dup(STDIN_FILENO);
  const int file = open(path.c_str(), O_RDONLY);
  ASSERT_EQ(dup2(file, STDIN_FILENO), STDIN_FILENO);
  EXPECT_NO_THROW(database_.Import({{.path = "-"}}));
  dup2(saved, STDIN_FILENO);
  close(saved);
  if (file != STDIN_FILENO) close(file);
  ExpectQuads("[] <e:p> (1) .");
}

TEST_F(ImportTest, ReadsAPipe) {
  const std::string path = directory_.Path("pipe.nt");
  ASSERT_EQ(mkfifo(path.c_str(), 0600), 0);
  auto writer = std::async(std::launch::async, [this] {
    directory_.Write("pipe.nt", Lines(20'000));
  });
  EXPECT_EQ(database_.Import({{.path = path}}).total, 20'000);
  writer.get();
}

TEST_F(ImportTest, AnErrorLeavesTheStoreAsItWas) {
  database_.Import({File("old.nt", Lines(3))});
  const ImportFile good = File("good.nt", Lines(5));
  const std::string bad = "<http://e/a b> <e:p> <e:o> .\n";
  ExpectRefused({good, File("a.nt", Lines(1) + bad)}, Cause::kSyntax,
                "a.nt:2:12: ");
  for (const char* line_end : {"\n", "\r\n", "\r"}) {
    // Every later piece has errors too, and finds them sooner.
    ExpectRefused({File("b.nt", Lines(20'000, line_end) +
                                    std::string(1 << 20, '?') + "\n?\n"),
                   File("c.ttl", "?")},
                  Cause::kSyntax, "b.nt:20001:1: ");
  }
  ExpectRefused({File("a.nt.gz", "\x1F\x8B\x08")}, Cause::kSyntax, "cut short");
  ExpectRefused({{.path = directory_.Path("db")}}, Cause::kNotFound, "folder");
  ExpectRefused({good}, Cause::kInvalid, "256 MiB", {.memory_bytes = 1000});
  ExpectRefused({good}, Cause::kIo, "none",
                {.temp_directory = directory_.Path("none")});
  ExpectRefused({{.path = good.path, .graph = "g"}}, Cause::kInvalid, "<g>");
  ExpectRefused({{.path = good.path, .base_iri = "e: "}}, Cause::kInvalid,
                "base");
  ExpectRefused({{.path = "-"}, {.path = "-"}}, Cause::kInvalid, "only once");
  EXPECT_EQ(database_.Import({good}).total, 8);
}

TEST_F(ImportTest, AMissingFileIsReportedBeforeAnyIsRead) {
  ExpectRefused({File("bad.nt", "?"), {.path = directory_.Path("none.nt")}},
                Cause::kNotFound, "none.nt");
}

TEST_F(ImportTest, ProgressGoesThroughThePhasesAndCanStopEach) {
  using enum ImportProgress::Phase;
  const std::string text = Lines(60'000);
  const ImportFile file = File("a.nt", text);
  for (const auto phase : {kReading, kSortingTerms, kIndexing}) {
    const auto stop = [phase](const ImportProgress& progress) {
      if (progress.phase == phase) throw Error(Cause::kCancelled, "stop");
    };
    ExpectRefused({file}, Cause::kCancelled, "stop", {stop});
  }
  std::vector<ImportProgress> seen;
  database_.Import({file}, {[&](const auto& now) { seen.push_back(now); }});
  ASSERT_GE(seen.size(), 4);
  EXPECT_TRUE(std::ranges::is_sorted(seen, {}, &ImportProgress::phase));
  EXPECT_TRUE(std::ranges::is_sorted(seen, {}, [](const ImportProgress& each) {
    return std::pair(each.phase, each.done);
  }));
  EXPECT_EQ(seen.back().statements, 60'000);
  EXPECT_GT(seen.front().done, 0);
}

}  // namespace
}  // namespace trivium
