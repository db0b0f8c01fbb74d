#include <gtest/gtest.h>

#include <algorithm>
#include <string>
#include <vector>

#include "rdf/vocabulary.h"
#include "rdf/writers/escaping.h"
#include "rdf/writers/result_writer.h"
#include "rdf/writers/term_text.h"
#include "runtime/error.h"
#include "tests/support/term_rows.h"

namespace trivium {
namespace {

using enum ResultFormat;

Term Xsd(std::string_view lexical, std::string_view type) {
  return Term::Typed(lexical, std::string(kXsdNamespace).append(type));
}

void WriteAll(RowWriter& writer, const TermRows& rows) {
  std::vector<TermView> cells;
  for (const TermRow& row : rows) {
    for (const Term& term : row) cells.push_back(term.view());
  }
  writer.Write(cells, rows.size());
  writer.Finish();
}

ByteSink Into(std::string& text) {
  return [&text](std::string_view bytes, bool) { text += bytes; };
}

std::string Solutions(ResultFormat format,
                      const std::vector<std::string>& names,
                      const TermRows& rows) {
  std::string text;
  WriteAll(*MakeSolutionWriter(format, names, Into(text)), rows);
  return text;
}

std::string Triples(ResultFormat format, const TermRows& rows) {
  std::string text;
  WriteAll(
      *MakeGraphWriter(format, {"subject", "predicate", "object"}, Into(text)),
      rows);
  return text;
}

std::string Sample(ResultFormat format) {
  return Solutions(format, {"x", "y"},
                   {{Term::Iri("e:a,b&c"), Term::String("\"<\r\n\t\\")},
                    {Term(), Term::LangString("日本", "ja")},
                    {Term::Blank("b"), Term::Typed("", "e:t")},
                    {Term(), Term()}});
}

TEST(SolutionWriters, Json) {
  EXPECT_EQ(Sample(kJson),
            R"({"head":{"vars":["x","y"]},"results":{"bindings":[)"
            R"({"x":{"type":"uri","value":"e:a,b&c"},)"
            R"("y":{"type":"literal","value":"\"<\r\n\t\\"}},)"
            R"({"y":{"type":"literal","value":"日本","xml:lang":"ja"}},)"
            R"({"x":{"type":"bnode","value":"b"},)"
            R"("y":{"type":"literal","value":"","datatype":"e:t"}},{}]}})"
            "\n");
  EXPECT_EQ(Solutions(kJson, {}, {{}, {}}),
            "{\"head\":{\"vars\":[]},\"results\":{\"bindings\":[{},{}]}}\n");
}

TEST(SolutionWriters, Xml) {
  EXPECT_EQ(Sample(kXml),
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
            "<sparql xmlns=\"http://www.w3.org/2005/sparql-results#\">\n"
            "<head><variable name=\"x\"/><variable name=\"y\"/></head>\n"
            "<results>\n"
            "<result><binding name=\"x\"><uri>e:a,b&amp;c</uri></binding>"
            "<binding name=\"y\"><literal>&quot;&lt;&#13;\n\t\\</literal>"
            "</binding></result>\n"
            "<result><binding name=\"y\"><literal xml:lang=\"ja\">日本"
            "</literal></binding></result>\n"
            "<result><binding name=\"x\"><bnode>b</bnode></binding>"
            "<binding name=\"y\"><literal datatype=\"e:t\"></literal>"
            "</binding></result>\n"
            "<result></result>\n</results>\n</sparql>\n");
}

TEST(SolutionWriters, CsvAndTsv) {
  EXPECT_EQ(
      Sample(kCsv),
      "x,y\r\n\"e:a,b&c\",\"\"\"<\r\n\t\\\"\r\n,日本\r\n_:b,\"\"\r\n,\r\n");
  EXPECT_EQ(Sample(kTsv),
            "?x\t?y\n<e:a,b&c>\t\"\\\"<\\r\\n\\t\\\\\"\n\t\"日本\"@ja\n"
            "_:b\t\"\"^^<e:t>\n\t\n");
}

TEST(Table, AlignsByDisplayWidth) {
  const Term one = Xsd("1", "integer");
  EXPECT_EQ(
      Solutions(kTable, {"x", "y"},
                {{Term::String("日本"), one},
                 {Term::String("e\u0301"), one},
                 {Term(), one},
                 {one, Term()}}),
      "x       y\n------  -\n\"日本\"  1\n\"e\u0301\"     1\n        1\n1\n"
      "(4 rows)\n");
}

TEST(Table, EscapesControlCharactersOfEveryTerm) {
  const std::string table = Solutions(
      kTable, {"x"}, {{Term::String("\x1b[0m\x7f")}, {Term::Iri("e:\u009b")}});
  EXPECT_TRUE(table.ends_with("\"\\u001B[0m\\u007F\"\n<e:\\u009B>\n(2 rows)\n"))
      << table;
}

TEST(Table, KeepsEveryRowAroundTheSwitchToStreaming) {
  for (const int rows : {0, 999, 1000, 1001}) {
    const std::string table =
        Solutions(kTable, {"x"}, TermRows(rows, {Term::Iri("e:a")}));
    EXPECT_EQ(std::ranges::count(table, '\n'), rows + 3);
  }
}

TEST(TripleWriters, OutputReadsBackAsTheSameGraph) {
  TermRows triples;
  for (const Term& subject : {Term::Iri("http://e/s?a&b"), Term::Blank("1")}) {
    for (const char* predicate :
         {"http://e/p", "http://e/1é.x",
          "http://www.w3.org/1999/02/22-rdf-syntax-ns#type"}) {
      for (const Term& object :
           {subject, Term::String(""), Term::String(" ]]>\r\n\"\\\uFFFD "),
            Term::LangString("a", "en-GB"), Xsd("01", "integer"),
            Xsd("1.", "decimal"), Xsd("1", "decimal"), Xsd("-.5", "decimal"),
            Xsd("1.5", "double"), Xsd("1.E-3", "double"), Xsd(".e1", "double"),
            Xsd("", "integer"), Xsd("1", "boolean"), Xsd("true", "boolean")}) {
        triples.push_back({subject, Term::Iri(predicate), object});
      }
    }
  }
  TermRows quads = triples;
  for (TermRow& quad : quads) quad.emplace_back();
  for (const auto& [written, read] :
       {std::pair(kNTriples, RdfFormat::kNTriples),
        std::pair(kTurtle, RdfFormat::kTurtle),
        std::pair(kRdfXml, RdfFormat::kRdfXml)}) {
    const std::string text = Triples(written, triples);
    EXPECT_TRUE(AreIsomorphic(
        ReadQuadRows(StringSource(text), {.format = read}), quads))
        << text;
  }
}

TEST(SolutionWriters, XmlProtectsOuterSpacesAndAnyLabel) {
  const std::string text =
      Solutions(kXml, {"x"}, {{Term::String(" a b\n")}, {Term::Blank("a&b")}});
  EXPECT_NE(text.find("<literal>&#32;a b&#10;</literal>"), text.npos);
  EXPECT_NE(text.find("<bnode>a&amp;b</bnode>"), text.npos);
}

TEST(TermText, OnlyTurtleHasBareNumbers) {
  EXPECT_EQ(TurtleText(Xsd("01", "integer").view()), "01");
  EXPECT_EQ(NTriplesText(Xsd("01", "integer").view()),
            "\"01\"^^<http://www.w3.org/2001/XMLSchema#integer>");
}

TEST(Writers, RefuseWhatTheFormatCannotExpress) {
  const Term node = Term::Iri("http://e/n");
  for (const char* text : {"\x01", "abcdefgh\uFFFE", "\uFFFF"}) {
    EXPECT_THROW(Solutions(kXml, {"x"}, {{Term::String(text)}}), Error);
    EXPECT_THROW(Triples(kRdfXml, {{node, node, Term::String(text)}}), Error);
  }
  for (const char* iri : {"http://e/", "http://e/12",
                          "http://www.w3.org/1999/02/22-rdf-syntax-ns#li"}) {
    EXPECT_THROW(Triples(kRdfXml, {{node, Term::Iri(iri), node}}), Error);
  }
  EXPECT_THROW(Solutions(kTurtle, {}, {}), Error);
  EXPECT_THROW(Triples(kJson, {}), Error);
  EXPECT_THROW(WriteBoolean(kNTriples, true, {}), Error);
}

TEST(Escaping, FindsEveryByteAtEveryPlace) {
  for (size_t size = 1; size <= 25; ++size) {
    for (size_t at = 0; at < size; ++at) {
      for (int byte = 0; byte < 256; ++byte) {
        std::string text(size, 'a');
        text[at] = static_cast<char>(byte);
        const bool special = byte < 0x20 || byte == '"' || byte == 0xEF;
        ASSERT_EQ((PlainPrefix<'"', '\xEF'>(text)), special ? at : size);
      }
    }
  }
}

TEST(OutputBuffer, CutsIntoFullPiecesAndMarksOnlyTheLast) {
  constexpr size_t kPiece = OutputBuffer::kPieceBytes;
  for (const size_t size : {size_t{0}, size_t{4095}, kPiece - 2, 3 * kPiece}) {
    std::string text;
    std::string marks;
    OutputBuffer out([&](std::string_view bytes, bool last) {
      text += bytes;
      marks += last ? '!' : '.';
    });
    const std::string middle(size, 'x');
    out.Append("<");
    out.Append(middle, ">");
    out.Finish();
    EXPECT_EQ(text, "<" + middle + ">");
    EXPECT_EQ(marks, std::string(size / kPiece, '.') + "!");
  }
}

}  // namespace
}  // namespace trivium
