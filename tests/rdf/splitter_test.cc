#include "rdf/input/splitter.h"

#include <gtest/gtest.h>

#include <cstddef>
#include <map>
#include <string>

#include "runtime/error.h"
#include "tests/support/term_rows.h"

namespace trivium {
namespace {

TEST(Splitter, PiecesAreWholeLinesWithTheirNumbers) {
  const std::string text = "1\r\n2\r3 is long\n\n5\r\r\n7\r\n8";
  for (size_t piece_bytes = 1; piece_bytes <= text.size(); ++piece_bytes) {
    Splitter splitter({StringSource(text), {.format = RdfFormat::kNQuads}},
                      piece_bytes);
    const std::map<size_t, uint64_t> line_at = {
        {0, 1}, {3, 2}, {5, 3}, {15, 4}, {16, 5}, {18, 6}, {20, 7}, {23, 8}};
    std::string joined;
    for (std::string piece; const auto part = splitter.Next(piece);) {
      EXPECT_EQ(part->document.options.piece.first_line,
                line_at.at(joined.size()));
      joined += piece;
    }
    EXPECT_EQ(joined, text);
  }
}

struct Pieces {
  TermRows rows;
  size_t shared = 0;  // Those that other threads could have read meanwhile.
};

// The shared pieces are read last, as the slowest of threads would.
Pieces ReadInPieces(const std::string& text, size_t piece_bytes) {
  Pieces pieces;
  const auto read = [&pieces](const ByteSource& source,
                              const ReadOptions& options) {
    for (TermRow& row : ReadQuadRows(source, options))
      pieces.rows.push_back(std::move(row));
  };
  Splitter splitter({StringSource(text), {.base_iri = "http://e/"}},
                    piece_bytes);
  std::vector<std::pair<std::string, ReadOptions>> waiting;
  for (std::string piece; const auto part = splitter.Next(piece);) {
    if (part->is_exclusive) {
      read(part->document.text, part->document.options);
    } else {
      waiting.emplace_back(piece, part->document.options);
    }
  }
  for (const auto& [piece, options] : waiting)
    read(StringSource(piece), options);
  pieces.shared = waiting.size();
  return pieces;
}

TEST(Splitter, TurtleInPiecesOfAnySizeIsAsItIsWhole) {
  const std::string text = R"(@prefix : <x:> .
:a :p """one .
:b :p "two" .
""", '''\''' .
''' .
[] :p [], <a#b> . # A quote " and a stop .
:c :p :d\.
  , :e\#f\' .
PREFIX : # Changed .
  <y:>
:a :p 1 {| :q 2 |}
  .
<<:a :p '>'>> :p <<(:a :p "<")>> .
:g {
  :a :p 3 .
  bAsE:a :p 4 .
}
base<http://f/>
<g> { <a> :p () .
  <a> :p (5) .
} :h { :a :p 6 .
  :a :p 7 .
  :a :p 8 }
:a :p "}", "{" .
@base <z/> .
<a> :p 9 .
)";
  const std::string whole = "PREFIX bAsE: <b:>\n" + text;
  const TermRows expected =
      ReadQuadRows(StringSource(whole), {.base_iri = "http://e/"});
  for (size_t piece_bytes = 1; piece_bytes <= whole.size(); ++piece_bytes) {
    const Pieces pieces = ReadInPieces(whole, piece_bytes);
    ASSERT_TRUE(AreIsomorphic(pieces.rows, expected))
        << piece_bytes << "\n"
        << DescribeRows(pieces.rows);
  }
}

TEST(Splitter, MostPiecesOfTurtleAndOfALongGraphAreShared) {
  std::string triples;
  for (int i = 0; i < 1000; ++i)
    triples += ":a :p " + std::to_string(i) + " .\n";
  for (const std::string& body : {triples, ":g {\n" + triples + "}"}) {
    const Pieces pieces = ReadInPieces("PREFIX : <x:>\n" + body, 100);
    EXPECT_EQ(pieces.rows.size(), 1000);
    EXPECT_GE(pieces.shared, body.size() / 100 - 3);
  }
}

TEST(Splitter, AnErrorInALaterPieceHasItsPlace) {
  std::string text;
  for (int i = 0; i < 100; ++i) text += "<a> <b> <c> .\r\n";
  try {
    ReadInPieces(text + "<a> <b> ; .\n" + text, 64);
    FAIL();
  } catch (const Error& error) {
    EXPECT_STREQ(error.what(), "input:101:9: expected an object, found ';'");
  }
}

}  // namespace
}  // namespace trivium
