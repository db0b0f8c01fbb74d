// The W3C's query evaluation and result format tests, from ../shared.

#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>
#include <iostream>
#include <map>
#include <sstream>
#include <string>

#include "tests/support/shared_files.h"
#include "tests/support/w3c_manifest.h"
#include "tests/w3c_sparql/evaluation.h"

namespace trivium {
namespace {

const std::map<Agreement, std::string> kAgreementNames = {
    {Agreement::kExact, "exact"},
    {Agreement::kByValue, "by-value"},
    {Agreement::kNone, "differs"}};

// The name of a test → the name of its agreement.
std::map<std::string, std::string> ReadExceptions() {
  std::map<std::string, std::string> exceptions;
  std::ifstream file("tests/w3c_sparql/exceptions.txt");
  EXPECT_TRUE(file.is_open());
  for (std::string line; std::getline(file, line);) {
    if (line.empty() || line.front() == '#') continue;
    std::string name;
    std::string reason;
    std::istringstream words(line);
    words >> name;
    words >> exceptions[name] >> reason;
    EXPECT_FALSE(reason.empty()) << name << " has no reason";
  }
  return exceptions;
}

std::string Fragment(const Term& iri) {
  const std::string_view text = iri.view().value();
  return std::string(text.substr(text.find_last_of("#/") + 1));
}

// Such as "sparql11/bind/bind01".
std::string NameOf(const ManifestEntry& entry) {
  const auto folder =
      std::filesystem::path(PathOfFileIri(entry.result)).parent_path();
  return folder.parent_path().filename() / folder.filename() /
         Fragment(entry.test);
}

// Whatever has not been approved counts as proposed.
std::string StatusOf(const ManifestEntry& entry) {
  const Term approval = entry.graph->Object(
      entry.test,
      "http://www.w3.org/2001/sw/DataAccess/tests/test-dawg#approval");
  return !approval.empty() && Fragment(approval) == "Approved" ? "approved"
                                                               : "proposed";
}

TEST(W3cSparql, QueryEvaluationAndResultFormats) {
  TRIVIUM_REQUIRE_SHARED("w3c/sparql");
  std::map<std::string, std::string> exceptions = ReadExceptions();
  std::map<std::string, int> totals;
  std::map<std::string, int> outcomes;
  for (const char* manifest :
       {"sparql10/manifest.ttl", "sparql11/manifest-sparql11-query.ttl",
        "sparql11/manifest-sparql11-results.ttl", "sparql12/manifest.ttl"}) {
    for (const ManifestEntry& entry :
         ReadManifestEntries(SharedPath("w3c/sparql/") + manifest)) {
      if (entry.type.find("Syntax") != std::string::npos ||
          entry.type.starts_with("Update"))
        continue;
      const std::string name = NameOf(entry);
      const auto exception = exceptions.extract(name);
      const Outcome outcome = RunEvaluationTest(entry);
      const std::string& agreement = kAgreementNames.at(outcome.agreement);
      EXPECT_EQ(agreement, exception ? exception.mapped() : "exact")
          << name << "\n"
          << outcome.report;
      ++totals[StatusOf(entry)];
      ++outcomes[StatusOf(entry) + ", " + agreement];
    }
  }
  for (const auto& [outcome, count] : outcomes) {
    std::cout << outcome << ": " << count << "\n";
  }
  EXPECT_EQ(totals["approved"], 420);
  EXPECT_EQ(totals["proposed"], 161);
  for (const auto& [name, agreement] : exceptions) {
    ADD_FAILURE() << "the exception " << name << " names no test";
  }
}

}  // namespace
}  // namespace trivium
