#include <gtest/gtest.h>

#include <algorithm>
#include <string>

#include "absl/strings/str_replace.h"
#include "fmt/format.h"
#include "rdf/input/document.h"
#include "rdf/readers/reader.h"
#include "rdf/writers/result_writer.h"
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

// The grammar of N-Triples allows these terms, and RDF 1.2 does not. They have
// always been read, so they get a warning instead of an error.
bool GetsWarning(const std::string& path) {
  return std::ranges::any_of(std::array{3, 4, 5}, [&](int number) {
    return path.ends_with(fmt::format("/ntriples-langdir-bad-{}.nt", number)) ||
           path.ends_with(fmt::format("/nquads-langdir-bad-{}.nq", number));
  });
}

std::string Canonical(const std::string& text, const ReadOptions& options) {
  std::string canonical;
  const auto writer = MakeStatementWriter(
      RdfFormat::kCanonicalNQuads, 4,
      [&](std::string_view bytes, bool /*last*/) { canonical += bytes; });
  ReadRdf(StringSource(text), options, [&](const QuadView& quad) {
    writer->Write(
        std::array{quad.subject, quad.predicate, quad.object, quad.graph}, 1);
  });
  writer->Finish();
  return absl::StrReplaceAll(canonical,
                             {{"_:" + options.blank_prefix + "_", "_:"}});
}

void RunEntry(const ManifestEntry& entry, RdfFormat format) {
  const std::string path = PathOfFileIri(entry.action);
  SCOPED_TRACE(path);
  const std::string text = ReadFile(path);
  int warnings = 0;
  const ReadOptions options = {
      .format = format,
      .base_iri = "https://w3c.github.io/rdf-tests/" +
                  path.substr(path.rfind("rdf/rdf1")),
      .on_warning = [&warnings](const std::string&) { ++warnings; }};
  const std::string error = SyntaxError(StringSource(text), options);
  EXPECT_EQ(SyntaxError(Trickle(text), options), error);
  ASSERT_EQ(GetsWarning(path) ? error.empty() && warnings > 0 : !error.empty(),
            entry.type.ends_with("NegativeSyntax"))
      << error;
  if (!error.empty()) return;

  const TermRows rows = ReadQuadRows(StringSource(text), options);
  // The content alone tells the format.
  const Document unnamed =
      OpenDocument(Trickle(text), {.base_iri = options.base_iri});
  EXPECT_TRUE(ReadQuadRows(unnamed.text, unnamed.options) == rows);
  EXPECT_TRUE(ReadQuadRows(Trickle(text), options) == rows);
  if (entry.type.ends_with("C14N")) {
    EXPECT_EQ(Canonical(text, options), ReadFile(PathOfFileIri(entry.result)));
  }
  if (!entry.type.ends_with("Eval")) return;
  const std::string result = PathOfFileIri(entry.result);
  const TermRows expected = ReadQuadRows(result);
  EXPECT_TRUE(AreIsomorphic(rows, expected)) << DescribeRows(rows) << "is not\n"
                                             << DescribeRows(expected);
}

// Each suite of RDF 1.2 includes that of 1.1.
void RunSuite(const std::string& name, RdfFormat format, size_t tests) {
  const std::string folder = "rdf/rdf12/" + name + "/";
  TRIVIUM_REQUIRE_SHARED("w3c/" + folder);
  const auto entries =
      ReadManifestEntries(SharedPath("w3c/" + folder + "manifest.ttl"));
  EXPECT_EQ(entries.size(), tests);
  for (const ManifestEntry& entry : entries) RunEntry(entry, format);
}

TEST(W3cSyntax, NTriples) {
  RunSuite("rdf-n-triples", RdfFormat::kNTriples, 140);
}
TEST(W3cSyntax, NQuads) { RunSuite("rdf-n-quads", RdfFormat::kNQuads, 155); }
TEST(W3cSyntax, Turtle) { RunSuite("rdf-turtle", RdfFormat::kTurtle, 416); }
TEST(W3cSyntax, TriG) { RunSuite("rdf-trig", RdfFormat::kTriG, 416); }
TEST(W3cSyntax, RdfXml) { RunSuite("rdf-xml", RdfFormat::kRdfXml, 197); }

}  // namespace
}  // namespace trivium
