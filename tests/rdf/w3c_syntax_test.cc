#include <gtest/gtest.h>

#include <string>

#include "rdf/input/document.h"
#include "rdf/readers/reader.h"
#include "runtime/error.h"
#include "tests/support/shared_files.h"
#include "tests/support/temp_directory.h"
#include "tests/support/term_rows.h"
#include "tests/support/w3c_manifest.h"

namespace trivium {
namespace {

// Puts the end of the reader's window after every byte.
ByteSource Trickle(std::string_view text) {
  return [source = StringSource(text)](char* out, size_t) {
    return source(out, 1);
  };
}

// The message of the syntax error; empty if there is none.
std::string SyntaxError(const ByteSource& source, const ReadOptions& options) {
  try {
    ReadQuadRows(source, options);
  } catch (const Error& error) {
    EXPECT_EQ(error.cause(), Error::Cause::kSyntax) << error.what();
    return error.what();
  }
  return {};
}

void RunEntry(const ManifestEntry& entry, const std::string& folder,
              RdfFormat format) {
  const std::string path = PathOfFileIri(entry.action);
  SCOPED_TRACE(path);
  const std::string text = ReadFile(path);
  const ReadOptions options = {.format = format,
                               .base_iri = "https://w3c.github.io/rdf-tests/" +
                                           path.substr(path.rfind(folder))};
  const std::string error = SyntaxError(StringSource(text), options);
  EXPECT_EQ(SyntaxError(Trickle(text), options), error);
  ASSERT_EQ(!error.empty(), entry.type.ends_with("NegativeSyntax")) << error;
  if (!error.empty()) return;

  const TermRows rows = ReadQuadRows(StringSource(text), options);
  // The content alone tells the format.
  const Document unnamed =
      OpenDocument(Trickle(text), {.base_iri = options.base_iri});
  EXPECT_TRUE(ReadQuadRows(unnamed.text, unnamed.options) == rows);
  EXPECT_TRUE(ReadQuadRows(Trickle(text), options) == rows);
  if (!entry.type.ends_with("Eval")) return;
  const std::string result = PathOfFileIri(entry.result);
  const TermRows expected = ReadQuadRows(result);
  EXPECT_TRUE(AreIsomorphic(rows, expected)) << DescribeRows(rows) << "is not\n"
                                             << DescribeRows(expected);
}

void RunSuite(const std::string& name, RdfFormat format, size_t tests) {
  const std::string folder = "rdf/rdf11/" + name + "/";
  TRIVIUM_REQUIRE_SHARED("w3c/" + folder);
  const auto entries =
      ReadManifestEntries(SharedPath("w3c/" + folder + "manifest.ttl"));
  EXPECT_EQ(entries.size(), tests);
  for (const ManifestEntry& entry : entries) RunEntry(entry, folder, format);
}

TEST(W3cSyntax, NTriples) {
  RunSuite("rdf-n-triples", RdfFormat::kNTriples, 70);
}
TEST(W3cSyntax, NQuads) { RunSuite("rdf-n-quads", RdfFormat::kNQuads, 87); }
TEST(W3cSyntax, Turtle) { RunSuite("rdf-turtle", RdfFormat::kTurtle, 313); }
TEST(W3cSyntax, TriG) { RunSuite("rdf-trig", RdfFormat::kTriG, 356); }
TEST(W3cSyntax, RdfXml) { RunSuite("rdf-xml", RdfFormat::kRdfXml, 166); }

}  // namespace
}  // namespace trivium
