#ifndef TRIVIUM_RDF_INPUT_TURTLE_CUT_H_
#define TRIVIUM_RDF_INPUT_TURTLE_CUT_H_

#include <cstddef>
#include <string_view>

namespace trivium {

// A place between two statements of Turtle or TriG, at the start of a line.
struct TurtleCut {
  size_t offset = 0;      // 0 if there is none.
  bool in_block = false;  // Whether it lies within the braces of a graph.
  // Whether the text before it may hold a PREFIX or a BASE, or opens that
  // block.
  bool changes_scope = false;
};

// The last cut in `text`, which starts at a cut. One outside a block is
// preferred. It looks only for strings, IRIs, comments and braces, which is
// many times as fast as parsing, and is right up to the text's first fault.
TurtleCut FindTurtleCut(std::string_view text, bool starts_in_block);

}  // namespace trivium

#endif  // TRIVIUM_RDF_INPUT_TURTLE_CUT_H_
