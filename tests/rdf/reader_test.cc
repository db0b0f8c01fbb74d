#include "rdf/readers/reader.h"

#include <gtest/gtest.h>

#include <string>

#include "rdf/checks/term_check.h"
#include "rdf/input/document.h"
#include "rdf/iri.h"
#include "runtime/error.h"
#include "tests/support/temp_directory.h"
#include "tests/support/term_rows.h"

namespace trivium {
namespace {

using enum RdfFormat;
using std::string_literals::operator""s;

TermRows Read(std::optional<RdfFormat> format, std::string_view text) {
  const Document document =
      OpenDocument(StringSource(text), {.name = "f", .stated_format = format});
  return ReadQuadRows(document.text, document.options);
}

// The statements, or the message of the error.
std::string Outcome(std::optional<RdfFormat> format, std::string_view text) {
  try {
    return DescribeRows(Read(format, text));
  } catch (const Error& error) {
    return error.what();
  }
}

std::string Repeat(std::string_view text, size_t times) {
  std::string result;
  while (times-- > 0) result += text;
  return result;
}

// `properties` start on line 2.
std::string Xml(const std::string& properties, const std::string& prolog = "") {
  return prolog +
         "<r:Description xmlns:r='http://www.w3.org/1999/02/22-rdf-syntax-ns#' "
         "xmlns:e='e:' r:about='e:s'>\n" +
         properties + "</r:Description>";
}

struct Case {
  std::optional<RdfFormat> format;
  std::string text;
  std::string outcome;
};

TEST(Reader, KeepsTermsAsWritten) {
  const std::vector<Case> cases = {
      {kNTriples, "\xEF\xBB\xBF<e:s> <e:p> \"a\"@EN-gb .",
       "<e:s> <e:p> \"a\"@EN-gb -\n"},
      {kNTriples, "_:b1 <e:p> _:B1.\r_:B1 <e:p> _:a.b.\r\n",
       "_:b_B1 <e:p> _:b_a.b -\n_:b_b1 <e:p> _:b_B1 -\n"},
      {kTurtle, "<e:s> <e:p> +01 .",
       "<e:s> <e:p> \"+01\"^^<http://www.w3.org/2001/XMLSchema#integer> -\n"},
      {kTurtle, "[] <e:p> _:1 .", "_:b-1 <e:p> _:b_1 -\n"},
      {kTurtle, "<e:s> <e:p> '''a\r\n\\u0000''' .",
       "<e:s> <e:p> \"a\r\n\0\" -\n"s},
      {kTurtle, "", ""},
      {kRdfXml, Xml("<e:p xml:lang=''>a</e:p>"), "<e:s> <e:p> \"a\" -\n"},
      {kRdfXml, Xml("<e:p r:nodeID='a.'/>"), "<e:s> <e:p> _:b.a._ -\n"},
      {kRdfXml, Xml("<e:p>&x;</e:p>", "<!DOCTYPE r [<!ENTITY x 'y'>]>"),
       "<e:s> <e:p> \"y\" -\n"},
      {kRdfXml,
       Xml("<e:p r:parseType='Literal'><e:a z='\"' "
           "b=''><e:b/>&lt;</e:a><!--c-->"
           "</e:p>"),
       "<e:s> <e:p> \"<e:a xmlns:e=\"e:\" b=\"\" z=\"&quot;\"><e:b></e:b>&lt;"
       "</e:a><!--c-->\"^^<http://www.w3.org/1999/02/22-rdf-syntax-ns#"
       "XMLLiteral> -\n"},
  };
  for (const auto& [format, text, outcome] : cases) {
    EXPECT_EQ(Outcome(format, text), outcome);
  }
}

TEST(Reader, ErrorsNameThePlaceAndTheCause) {
  const std::string line = "<e:s> <e:p> <e:o> .";
  const std::vector<Case> cases = {
      {kNTriples, line + "\n<http://e/a b>", "f:2:12: expected '>' or a char"},
      {kNTriples, line + "\r\n\r\n\r<e:s> 1", "f:4:7: expected an IRI, found"},
      {kNTriples, "\xEF\xBB\xBF<e:é> x", "f:1:7: expected an IRI, found 'x'"},
      {kNTriples, "<e:s> <p>", "f:1:7: expected an absolute IRI"},
      {kNTriples, "<e:\\u0020>", "f:1:1: an IRI may not hold \\u0020"},
      {kNTriples, line + line, "f:1:20: expected the end of the line"},
      {kNTriples, "<e:s> <e:p> <e:o> <e:g> .", "f:1:19: expected '.'"},
      {kNTriples, "<e:s> <e:p> \"a\xE9\"", "f:1:15: expected UTF-8, found the"},
      {kNTriples, "# \xC0\x80", "f:1:3: expected UTF-8"},
      {kNTriples, "<e:s> <e:p> \"\\uD800\"", "f:1:13: the escape \\uD800 is"},
      {kNTriples, "<e:s> <e:p> \"a\n", "f:1:15: expected the string's closing"},
      {kNTriples, Repeat(line + "\r\n", 70'000) + " ?", "f:70001:2: expected"},
      {kTurtle, Repeat(line, 9000) + "?", "f:1:171001: expected a subject"},
      {kTurtle, "<e:s> <e:p> '''\n\n''', x:y", "f:3:6: the prefix 'x:' is not"},
      {kTurtle, "<e:s> <e:p> '''\n\n", "f:1:13: expected this string to end"},
      {kTurtle, "<e:s> is", "f:1:7: expected a predicate, found 'is'"},
      {kTurtle, "<s>", "f:1:1: expected an absolute IRI, as there is no base"},
      {kTriG, "{ <e:s> <e:p> 1 .", "f:1:18: expected a subject or '}', found"},
      {kTurtle, Repeat("(", 100'000), "f:1:2001: brackets nest deeper"},
      {kTurtle, Repeat("[a", 100'000), "f:1:4001: brackets"},
      {kRdfXml, Xml(" <e:p r:resource='a b'/>"), "f:2:2: expected only char"},
      {kRdfXml, Xml("<e:p xml:lang='a b'/>"), "f:2:1: expected a language tag"},
      {kRdfXml, Xml("<e:p></e:q>"), "f:2:8: expected well-formed XML"},
      {kRdfXml, Xml(Repeat("<e:p>", 100'000)), "f:2:19996: past the limits"},
      {kNTriples, "<!DOCTYPE html>", "f is an HTML page"},
      {kRdfXml, Xml("<e:p>\xE9</e:p>"),
       "f:2:6: expected UTF-8, found the byte 0xE9"},
      {kRdfXml, Xml("", "<?xml version='1.0' encoding='x'?>"),
       "f: the encoding x is unknown"},
  };
  for (const auto& [format, text, start] : cases) {
    EXPECT_EQ(Outcome(format, text).substr(0, start.size()), start);
  }
}

TEST(Reader, LenientlySkipsWholeStatements) {
  const std::string long_text = Repeat("x", 200'000);
  const std::vector<Case> cases = {
      {kNQuads,
       "<e:a b> <e:p> <e:1> .\r<e:s> <e:p> \"2\" .\n<e:s> <e:p> \"\xE9\" .",
       "[<e:a b> <e:p> <e:1> .]2[<e:s> <e:p> \"\xE9\" .]"},
      {kNQuads, "<e:s> <e:p>\n<e:s> <e:p> \"1\" . x\n<e:s> <e:p> \"2\" .",
       "[<e:s> <e:p>][<e:s> <e:p> \"1\" . x]2"},
      {kTurtle, "<e:s> <e:p> 1, x:y,\n 2 . <e:s> <e:p> 3 .",
       "[<e:s> <e:p> 1, x:y,\n 2 .]3"},
      {kTurtle, "? ''' .\n<e:s> <e:p> 1 .\n''' . <e:s> <e:p> 2 .",
       "[? ''' .\n<e:s> <e:p> 1 .\n''' .]2"},
      {kTurtle, "<e:s> <e:p> 'a .\n<e:s> <e:p> [ <e:q> ? ] . <e:s> <e:p> 2 .",
       "[<e:s> <e:p> 'a .][<e:s> <e:p> [ <e:q> ? ] .]2"},
      {kTriG,
       "<e:g> { <e:s> <e:p> 1 . <e:s> ? } <e: > { <e:s> <e:p> 2 . } <e:s> "
       "<e:p> 3 .",
       "1[<e:s> ? ][<e: > { <e:s> <e:p> 2 . }]3"},
      {kTurtle, "<e:s> <e:p> '" + long_text + "', ? . <e:s> <e:p> 2 .",
       "[<e:s> <e:p> '" + long_text + "', ? .]2"},
      {kTurtle, "BASE <e:/a/> <s> <p> 1\n@base <e:/b/> . <s> <p> <o> .",
       "[<s> <p> 1\n]e:/b/o"},
      {kTurtle, "\n\uFEFFPREFIX x: <e:> x:s x:p x:o .", "[\uFEFF]e:o"},
      {kTriG, "<e:s> <e:p> x{y . # \xE9\n<e:s> <e:p> 2 .",
       "[<e:s> <e:p> x{y .]2"},
      {kTriG, "? { <e:s> <e:p> 2 .", "f:1:1"},
      {kTriG, "? ''' . <e:s> <e:p> 2 .", "f:1:1"},
      {kTriG, "{ <e:s> ?}y . <e:s> <e:p> 2 . }", "[<e:s> ?][y .]2f:1:3"},
      {kTurtle, "@base <a b> . <e:s> <e:p> 1 .", "f:1:9"},
      {kTriG, "{ <e:s> <e:p> 1 .", "1f:1:1"},
  };
  for (const auto& [format, text, expected] : cases) {
    std::string seen;
    const auto reject = [&](const std::string& /*message*/,
                            std::string_view statement) {
      seen.append("[").append(statement).append("]");
    };
    try {
      ReadRdf(StringSource(text),
              {.format = *format, .name = "f", .on_reject = reject},
              [&](const QuadView& quad) { seen += quad.object.value(); });
    } catch (const Error& error) {
      seen.append(error.what(), 5);
    }
    EXPECT_EQ(seen, expected);
  }
}

TEST(Reader, WarnsOfTermsThatOthersRefuse) {
  const std::string line = "<e:s> <e:p> <e:o> .\n";
  const std::string type =
      "http://www.w3.org/1999/02/22-rdf-syntax-ns#langString";
  const std::vector<Case> cases = {
      {kNTriples, Repeat(line, 9000) + "<e:s> <e:p> \"x\"@abcdefghijk .",
       "f:9001:16: \"x\"@abcdefghijk has a language tag that is not well"},
      {kNQuads, "<e:s> <e:p> <e:o> <e:%> .", "f:1:19: <e:%> has a '%' without"},
      {kTurtle, "<e:s> <e:p>\n'x'^^<" + type + "> .",
       "f:2:6: \"x\"^^<" + type + "> lacks the language tag"},
      {kTriG, "PREFIX : <e:#> :s :p :a\\# .", "f:1:22: <e:#a#> has a second"},
      {kRdfXml, Xml("<e:p r:resource='e:[]'/>"), "f:2:1: <e:[]> has a square"},
  };
  for (const auto& [format, text, start] : cases) {
    std::vector<std::string> warnings;
    ReadOptions options = {.format = *format, .name = "f"};
    options.on_warning = [&](const std::string& message) {
      warnings.push_back(message.substr(0, start.size()));
    };
    EXPECT_FALSE(ReadQuadRows(StringSource(text), options).empty());
    EXPECT_EQ(warnings, std::vector{start});
  }
}

TEST(Reader, NoIriEscapesTheWarning) {
  for (int c = '!'; c <= 0x7F; ++c) {
    const std::string iri =
        "e://a" + std::string(2, static_cast<char>(c)) + "b";
    if (!HasOnlyIriCharacters(iri)) continue;
    bool warned = false;
    ReadOptions options = {.format = kNTriples};
    options.on_warning = [&](const std::string&) { warned = true; };
    ReadQuadRows(StringSource("<e:s> <e:p> <" + iri + "> ."), options);
    EXPECT_EQ(warned, !DoubtOf(Term::Iri(iri).view()).empty()) << iri;
  }
}

TEST(Reader, NeverReadsExternalEntities) {
  const TempDirectory directory;
  const std::string text = FileIri(directory.Write("text", "outside"));
  const std::string dtd = FileIri(directory.Write("dtd", "<!ENTITY x 'y'>"));
  const std::string use = "<e:p>&x;</e:p>";
  EXPECT_EQ(Outcome(kRdfXml, Xml(use, "<!DOCTYPE r [<!ENTITY x SYSTEM '" +
                                          text + "'>]>")),
            "f:2:6: external entities are never read");
  const std::string doctype = "<!DOCTYPE r SYSTEM '" + dtd + "'>";
  EXPECT_TRUE(Outcome(kRdfXml, Xml("<e:p r:resource='e:&x;'/>", doctype))
                  .starts_with("f:1:20: external DTDs"));
  EXPECT_EQ(
      Outcome(kRdfXml, Xml("<e:p/>",
                           "<?xml version='1.0' standalone='yes'?>" + doctype)),
      "<e:s> <e:p> \"\" -\n");
}

TEST(Reader, ReadsTokensOfManyMegabytes) {
  const std::string name = Repeat("é.x", 500'000);
  const std::string text = "#" + name + "\n_:" + name + " <e:" + name + "> \"" +
                           Repeat("€\\n", 1'000'000) + "\" .";
  const TermRows expected = {{Term::Blank("b_" + name), Term::Iri("e:" + name),
                              Term::String(Repeat("€\n", 1'000'000)), Term()}};
  EXPECT_TRUE(Read(kNTriples, text) == expected);
  EXPECT_TRUE(Read(kTurtle, text) == expected);
}

TEST(Reader, RefusesAnEndlessTerm) {
  const ByteSource endless = [](char* out, size_t capacity) {
    std::fill_n(out, capacity, 'a');
    return capacity;
  };
  try {
    ReadQuadRows(endless, {});
    FAIL();
  } catch (const Error& error) {
    EXPECT_EQ(error.cause(), Error::Cause::kLimit);
  }
}

TEST(Reader, TheWindowMayMoveAnywhereInAStatement) {
  const std::string text =
      "@prefix é: <e:\\u00E9>. é:a..b\\~ a '''€''\\t'''@en-GB, 1.e+2, _:x.y.#é";
  const TermRows expected = Read(kTurtle, text);
  ASSERT_EQ(expected.size(), 3);
  for (size_t cut = 0; cut <= text.size(); ++cut) {
    EXPECT_TRUE(Read(kTurtle, std::string((64 << 10) - cut, ' ') + text) ==
                expected)
        << cut;
  }
}

}  // namespace
}  // namespace trivium
