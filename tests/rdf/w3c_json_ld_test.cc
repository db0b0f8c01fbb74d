// The W3C's tests of JSON-LD to and from RDF, from ../shared.

#include <gtest/gtest.h>

#include <algorithm>
#include <fstream>
#include <map>
#include <sstream>
#include <string>
#include <vector>

#include "rdf/json_ld/canonical_json.h"
#include "rdf/writers/result_writer.h"
#include "runtime/error.h"
#include "tests/support/shared_files.h"
#include "tests/support/temp_directory.h"
#include "tests/support/term_rows.h"

namespace trivium {
namespace {

using json_ld::Json;
using json_ld::JsonDocument;

constexpr std::string_view kBase = "https://w3c.github.io/json-ld-api/tests/";

std::string FileOf(std::string_view name) {
  return ReadFile(SharedPath("w3c/json-ld/").append(name));
}

std::string TextOf(const Json* object, std::string_view key) {
  const Json* member = object != nullptr ? object->Find(key) : nullptr;
  return member != nullptr ? std::string(member->text) : "";
}

ReadOptions OptionsFor(const Json& test) {
  const std::string base = TextOf(test.Find("option"), "base");
  return {.format = RdfFormat::kJsonLd,
          .base_iri =
              base.empty() ? std::string(kBase) + TextOf(&test, "input") : base,
          .load_context = [](const std::string& iri) {
            if (!iri.starts_with(kBase))
              throw Error(Error::Cause::kNotFound, iri);
            return FileOf(iri.substr(kBase.size()));
          }};
}

TermRows QuadsOf(const std::string& name) {
  return ReadQuadRows(StringSource(FileOf(name)),
                      {.format = RdfFormat::kNQuads});
}

TermRows WithoutDirections(TermRows rows) {
  for (TermRow& row : rows) {
    if (!row[2].view().direction().empty())
      row[2] =
          Term::LangString(row[2].view().value(), row[2].view().language());
  }
  return rows;
}

// As exceptions.txt names outcomes.
std::string ToRdf(const Json& test, std::string& report) {
  const std::string code = TextOf(&test, "expectErrorCode");
  try {
    const TermRows rows = ReadQuadRows(
        StringSource(FileOf(TextOf(&test, "input"))), OptionsFor(test));
    report = DescribeRows(rows);
    if (!code.empty()) return "differs";
    if (!test.Find("expect")) return "exact";
    const TermRows expected = QuadsOf(TextOf(&test, "expect"));
    if (AreIsomorphic(rows, expected)) return "exact";
    return AreIsomorphic(WithoutDirections(rows), expected) ? "directions"
                                                            : "differs";
  } catch (const Error& error) {
    report = error.what();
    return !code.empty() && report.find(": " + code + ": ") != report.npos
               ? "exact"
               : "differs";
  }
}

// Arrays are sorted, but for lists. The labels of blank nodes are as in the
// input.
std::string Normalised(const Json& value) {
  if (!value.is_array() && !value.is_object()) {
    std::string text = json_ld::CanonicalJson(value);
    return text.starts_with("\"_:b_") ? text.erase(3, 2) : text;
  }
  std::vector<std::string> parts;
  for (const Json& child : value.children)
    parts.push_back(std::string(child.key) + ':' + Normalised(child));
  if (value.key != "@list" && value.key != "@value") std::ranges::sort(parts);
  std::string text = value.is_array() ? "[" : "{";
  for (const std::string& part : parts) text.append(part) += ',';
  return text + ']';
}

std::string FromRdf(const Json& test, std::string& report) {
  const TermRows rows = QuadsOf(TextOf(&test, "input"));
  const auto writer = MakeStatementWriter(
      RdfFormat::kJsonLd, 4,
      [&](std::string_view bytes, bool /*last*/) { report += bytes; });
  for (const TermRow& row : rows)
    writer->Write(
        std::array{row[0].view(), row[1].view(), row[2].view(), row[3].view()},
        1);
  writer->Finish();
  if (!AreIsomorphic(rows,
                     ReadQuadRows(StringSource(report), OptionsFor(test))))
    return "differs";
  return test.Find("expect") &&
                 Normalised(JsonDocument(report, "found").root()) ==
                     Normalised(JsonDocument(FileOf(TextOf(&test, "expect")),
                                             "expected")
                                    .root())
             ? "exact"
             : "same-triples";
}

// The id of a test → its outcome.
std::map<std::string, std::string> ReadExceptions(const std::string& suite) {
  std::map<std::string, std::string> exceptions;
  std::ifstream file("tests/rdf/json_ld_exceptions.txt");
  for (std::string line; std::getline(file, line);) {
    std::istringstream words(line);
    std::string own, id, reason;
    if (!(words >> own >> id) || own != suite) continue;
    words >> exceptions["#" + id] >> reason;
    EXPECT_FALSE(reason.empty()) << id << " has no reason";
  }
  return exceptions;
}

// Those for JSON-LD 1.0 alone, and for its processing mode, do not apply.
void RunSuite(const std::string& suite,
              std::string (*run)(const Json&, std::string&), size_t tests) {
  TRIVIUM_REQUIRE_SHARED("w3c/json-ld");
  std::map<std::string, std::string> exceptions = ReadExceptions(suite);
  const JsonDocument manifest(FileOf(suite + "-manifest.jsonld"), suite);
  size_t count = 0;
  for (const Json& test : manifest.root().Find("sequence")->children) {
    const Json* options = test.Find("option");
    if (TextOf(options, "specVersion") == "json-ld-1.0" ||
        TextOf(options, "processingMode") == "json-ld-1.0")
      continue;
    ++count;
    const auto exception = exceptions.extract(TextOf(&test, "@id"));
    std::string report;
    EXPECT_EQ(run(test, report), exception ? exception.mapped() : "exact")
        << TextOf(&test, "@id") << ' ' << TextOf(&test, "expectErrorCode")
        << '\n'
        << report;
  }
  EXPECT_EQ(count, tests);
  for (const auto& [id, outcome] : exceptions)
    ADD_FAILURE() << "the exception " << id << " names no test";
}

TEST(W3cJsonLd, ToRdf) { RunSuite("toRdf", ToRdf, 448); }
TEST(W3cJsonLd, FromRdf) { RunSuite("fromRdf", FromRdf, 53); }

}  // namespace
}  // namespace trivium
