// The W3C's update evaluation tests, from ../shared.

#include <optional>
#include <string>
#include <vector>

#include "engine/database.h"
#include "gtest/gtest.h"
#include "tests/support/shared_files.h"
#include "tests/support/temp_directory.h"
#include "tests/support/term_rows.h"
#include "tests/support/w3c_manifest.h"

namespace trivium {
namespace {

std::string Ut(const char* name) {
  return std::string("http://www.w3.org/2009/sparql/tests/test-update#") + name;
}

// The files of the store before or after the update.
std::vector<ImportFile> FilesOf(const MemoryGraph& manifest,
                                const Term& state) {
  std::vector<ImportFile> files;
  for (const Term& data : manifest.Objects(state, Ut("data")))
    files.push_back({.path = PathOfFileIri(data)});
  for (const Term& data : manifest.Objects(state, Ut("graphData"))) {
    const Term name =
        manifest.Object(data, "http://www.w3.org/2000/01/rdf-schema#label");
    files.push_back({.path = PathOfFileIri(manifest.Object(data, Ut("graph"))),
                     .graph = std::string(name.view().value())});
  }
  return files;
}

TermRows QuadsOf(const Database& database) {
  std::string text;
  database.Export(RdfFormat::kNQuads, [&](std::string_view bytes,
                                          bool /*last*/) { text += bytes; });
  return ReadQuadRows(StringSource(text), {.format = RdfFormat::kNQuads});
}

void RunTest(const ManifestEntry& entry) {
  const TempDirectory directory;
  Database expected = Database::OpenOrCreate(directory.Path("expected"));
  expected.Import(FilesOf(*entry.graph, entry.result));
  Database database = Database::OpenOrCreate(directory.Path("db"));
  database.Import(FilesOf(*entry.graph, entry.action));
  const Term request = entry.graph->Object(entry.action, Ut("request"));
  database.Update(ReadFile(PathOfFileIri(request)),
                  {.base_iri = std::string(request.view().value()),
                   .allowed_hosts = std::vector<std::string>()});
  for (int compactions = 0; compactions < 2; ++compactions) {
    database.Check();
    EXPECT_TRUE(AreIsomorphic(QuadsOf(database), QuadsOf(expected)))
        << DescribeRows(QuadsOf(database));
    database.Compact();
  }
}

TEST(W3cSparql, UpdateEvaluation) {
  TRIVIUM_REQUIRE_SHARED("w3c/sparql");
  int tests = 0;
  for (const char* manifest :
       {"sparql11/manifest-sparql11-update.ttl", "sparql12/manifest.ttl"}) {
    for (const ManifestEntry& entry :
         ReadManifestEntries(SharedPath("w3c/sparql/") + manifest)) {
      if (entry.type != "UpdateEvaluationTest") continue;
      SCOPED_TRACE(entry.test.view().value());
      EXPECT_NO_THROW(RunTest(entry));
      ++tests;
    }
  }
  EXPECT_EQ(tests, 97);
}

}  // namespace

}  // namespace trivium
