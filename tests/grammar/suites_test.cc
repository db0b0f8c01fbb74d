// The W3C's syntax tests and WDBench's queries, from ../shared.

#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>
#include <map>
#include <set>
#include <string>

#include "grammar/parser.h"
#include "rdf/byte_source.h"
#include "runtime/error.h"
#include "tests/grammar/update_text.h"
#include "tests/support/shared_files.h"
#include "tests/support/temp_directory.h"
#include "tests/support/w3c_manifest.h"

namespace trivium {
namespace {

// The message, or nothing if the file is valid.
std::string SyntaxErrorOf(const Term& file) {
  const std::string path = PathOfFileIri(file);
  try {
    if (path.ends_with(".ru")) {
      const std::string text = ReadFile(path);
      const std::string_view base = file.view().value();
      EXPECT_EQ(DifferenceInPieces(text, base, 1, 1), "") << path;
      ReadUpdate(StringSource(text), base, {},
                 [](const algebra::Operation&) {});
    } else {
      ParseQuery(ReadFile(path), file.view().value());
    }
  } catch (const Error& error) {
    EXPECT_EQ(error.cause(), Error::Cause::kSyntax) << path;
    return error.what();
  }
  return "";
}

TEST(Suites, W3cSyntax) {
  TRIVIUM_REQUIRE_SHARED("w3c/sparql");
  // SPARQL 1.2 refuses these. They are valid in 1.1, and so keep their answers.
  std::set<std::string> kept = {
      // An escape outside a string or an IRI.
      "codepoint-esc-01-bad.rq", "codepoint-esc-03-bad.rq",
      // AS names a key of the grouping that nothing binds.
      "group-by-scope-bad-2.rq"};
  std::map<std::string, int> counts;
  for (const char* manifest :
       {"sparql10/manifest.ttl", "sparql11/manifest-sparql11-query.ttl",
        "sparql11/manifest-sparql11-update.ttl",
        "sparql11/syntax-fed/manifest.ttl", "sparql12/manifest.ttl"}) {
    for (const ManifestEntry& entry :
         ReadManifestEntries(SharedPath("w3c/sparql/") + manifest)) {
      Term file = entry.action;
      if (entry.type == "UpdateEvaluationTest") {
        file = entry.graph->Object(
            file, "http://www.w3.org/2009/sparql/tests/test-update#request");
      } else if (entry.type.find("Syntax") == std::string::npos) {
        continue;
      }
      const std::string error = SyntaxErrorOf(file);
      const bool is_kept =
          kept.erase(std::filesystem::path(file.view().value()).filename()) > 0;
      EXPECT_EQ(error.empty(), is_kept || !entry.type.starts_with("Negative"))
          << file.view().value() << " " << error;
      ++counts[entry.type];
    }
  }
  const std::map<std::string, int> expected = {
      {"PositiveSyntaxTest", 251},        {"NegativeSyntaxTest", 131},
      {"PositiveUpdateSyntaxTest", 18},   {"NegativeUpdateSyntaxTest", 2},
      {"PositiveSyntaxTest11", 66},       {"NegativeSyntaxTest11", 48},
      {"PositiveUpdateSyntaxTest11", 42}, {"NegativeUpdateSyntaxTest11", 13},
      {"UpdateEvaluationTest", 97}};
  EXPECT_EQ(counts, expected);
  EXPECT_TRUE(kept.empty());
}

TEST(Suites, WdBench) {
  TRIVIUM_REQUIRE_SHARED("wdbench");
  int count = 0;
  for (const auto& file :
       std::filesystem::directory_iterator(SharedPath("wdbench"))) {
    const bool whole_queries = file.path().filename() == "c2rpqs-305.txt";
    std::ifstream lines(file.path());
    for (std::string line; std::getline(lines, line); ++count) {
      const std::string query = whole_queries
                                    ? line
                                    : "SELECT * WHERE { " +
                                          line.substr(line.find(',') + 1) +
                                          " } LIMIT 100000";
      EXPECT_NO_THROW(ParseQuery(query, "")) << query;
    }
  }
  EXPECT_EQ(count, 2963);
}

}  // namespace
}  // namespace trivium
