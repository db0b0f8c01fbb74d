// Random statements, written in each syntax and read back.

#include <gtest/gtest.h>

#include <algorithm>
#include <random>
#include <string>
#include <vector>

#include "rdf/input/document.h"
#include "rdf/iri.h"
#include "rdf/triple_term.h"
#include "rdf/vocabulary.h"
#include "rdf/writers/result_writer.h"
#include "runtime/error.h"
#include "tests/support/term_rows.h"

namespace trivium {
namespace {

using enum RdfFormat;
using Pieces = std::vector<std::string>;

class RandomTerms {
 public:
  explicit RandomTerms(unsigned seed) : random_(seed) {}

  Term Iri() {
    const Pieces starts = {"http://e/",
                           "http://e/#",
                           "e:",
                           "urn:x:",
                           std::string(kRdfNamespace),
                           "http://www.w3.org/2000/xmlns/",
                           "http://www.w3.org/XML/1998/namespace"};
    return Term::Iri((Below(100) == 0 ? "" : One(starts)) + Name());
  }

  Term Node() { return Below(3) == 0 ? Term::Blank(Name()) : Iri(); }

  Term Object() {
    const Pieces text = {"a",   " ",    "\t",     "\r",     "\n",
                         "\"",  "'",    "\\",     "<b>",    "&amp;",
                         "]]>", "ț",    "\u0085", "\u2028", "\uFEFF",
                         "𠀀",  "\x7F", "\\u0041"};
    const Pieces not_xml = {std::string(1, '\0'), "\x01", "\f", "\uFFFF"};
    const Pieces number = {"+", "-", "0", "1",    ".",
                           "e", "E", " ", "true", "INF"};
    switch (Below(8)) {
      case 0:
        return Term::String(Some(text) + (Below(10) == 0 ? One(not_xml) : ""));
      case 1:
        return Term::LangString(Some(text),
                                One({"en", "EN-gb", "abcdefghijk"}));
      case 2:
        return Term::Typed(
            Some(number), std::string(kXsdNamespace) +
                              One({"integer", "decimal", "double", "boolean"}));
      case 3:
        return Term::Typed(Some(text), Iri().view().value());
      case 4: {
        const Term subject = Node();
        const Term predicate = Iri();
        return Term::Triple(subject.view(), predicate.view(), Object().view());
      }
      case 5:
        return Term::LangString(Some(text), One({"ar--rtl", "en-GB--ltr"}));
      default:
        return Node();
    }
  }

 private:
  size_t Below(size_t limit) { return random_() % limit; }
  std::string One(const Pieces& pieces) { return pieces[Below(pieces.size())]; }

  std::string Some(const Pieces& pieces) {
    std::string text;
    for (size_t count = Below(5); count > 0; --count) text += One(pieces);
    return text;
  }

  std::string Name() {
    if (Below(4) == 0)
      return One({"type", "li", "_1", "about", "Description", "XMLLiteral",
                  "langString", "annotation", "version"});
    return Some({"a", "b",      "xml",    "x--", "1",  "-",   ".", "_",
                 ":", "/../",   "/./",    "&",   ",",  "%C3", "é", "ț",
                 "·", "\u0301", "\u203F", "×",   "힣", "𠀀"}) +
           (Below(2) == 0 ? "z" : "");
  }

  std::mt19937 random_;
};

std::string Written(RdfFormat format, const TermRows& quads) {
  std::string text;
  const auto writer = MakeStatementWriter(
      format, 4, [&](std::string_view bytes, bool) { text += bytes; });
  for (const TermRow& quad : quads) {
    std::vector<TermView> cells;
    for (const Term& term : quad) cells.push_back(term.view());
    writer->Write(cells, 1);
  }
  writer->Finish();
  return text;
}

bool HasRelativeIri(const TermRow& quad) {
  return std::ranges::any_of(quad, [](const Term& term) {
    bool found = false;
    ForEachAtom(term.view(), [&found](TermView view) {
      found |= !view.is_blank() &&
               !IsAbsoluteIri(view.is_iri() ? view.value() : view.datatype());
    });
    return found;
  });
}

class RoundTrip : public testing::TestWithParam<RdfFormat> {};

TEST_P(RoundTrip, AStatementReadsBackTheSameOrIsRefused) {
  const RdfFormat format = GetParam();
  constexpr unsigned kSeeds = 3000;
  unsigned refused = 0;
  for (unsigned seed = 0; seed < kSeeds; ++seed) {
    RandomTerms terms(seed);
    const Term subject = terms.Node();
    const Term predicate = terms.Iri();
    const Term graph =
        HasGraphs(format) && seed % 2 == 0 ? terms.Node() : Term();
    const TermRows quads = {{subject, predicate, terms.Object(), graph},
                            {seed % 3 == 0 ? terms.Node() : subject, predicate,
                             terms.Object(), graph}};
    if (quads[0] == quads[1]) continue;
    const bool relative = std::ranges::any_of(quads, HasRelativeIri);
    std::string text;
    try {
      text = Written(format, quads);
      const Document document =
          OpenDocument(StringSource(text),
                       {.base_iri = "http://base/", .stated_format = format});
      ASSERT_TRUE(
          AreIsomorphic(ReadQuadRows(document.text, document.options), quads))
          << "seed " << seed << '\n'
          << text;
    } catch (const Error& error) {
      const bool unwritable =
          (format == kRdfXml ||
           (format == kJsonLd && (quads[0][2].view().is_triple() ||
                                  quads[1][2].view().is_triple()))) &&
          error.cause() == Error::Cause::kInvalid;
      ASSERT_TRUE(relative || unwritable)
          << "seed " << seed << ": " << error.what() << '\n'
          << text;
      ++refused;
    }
  }
  EXPECT_LT(refused, kSeeds / 2);
}

INSTANTIATE_TEST_SUITE_P(Syntaxes, RoundTrip,
                         testing::Values(kNTriples, kNQuads, kTurtle, kTriG,
                                         kRdfXml, kJsonLd));

}  // namespace
}  // namespace trivium
