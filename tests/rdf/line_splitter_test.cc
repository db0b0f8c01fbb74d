#include "rdf/input/line_splitter.h"

#include <gtest/gtest.h>

#include <map>
#include <string>

namespace trivium {
namespace {

TEST(LineSplitter, PiecesAreWholeLinesWithTheirNumbers) {
  const std::string text = "1\r\n2\r3 is long\n\n5\r\r\n7\r\n8";
  for (size_t piece_bytes = 1; piece_bytes <= text.size(); ++piece_bytes) {
    LineSplitter splitter(StringSource(text), "f", piece_bytes);
    const std::map<size_t, uint64_t> line_at = {
        {0, 1}, {3, 2}, {5, 3}, {15, 4}, {16, 5}, {18, 6}, {20, 7}, {23, 8}};
    std::string joined;
    for (std::string piece; const auto line = splitter.Next(piece);) {
      EXPECT_EQ(*line, line_at.at(joined.size()));
      joined += piece;
    }
    EXPECT_EQ(joined, text);
  }
}

}  // namespace
}  // namespace trivium
