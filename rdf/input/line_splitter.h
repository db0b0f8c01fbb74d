#ifndef TRIVIUM_RDF_INPUT_LINE_SPLITTER_H_
#define TRIVIUM_RDF_INPUT_LINE_SPLITTER_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>

#include "rdf/byte_source.h"
#include "rdf/readers/text_position.h"

namespace trivium {

// Cuts N-Triples or N-Quads into pieces of whole lines, which ReadRdf can read
// on several threads at once. Not thread-safe.
class LineSplitter {
 public:
  // A piece has about `piece_bytes`, unless a line is longer. `name` is for
  // messages.
  LineSplitter(ByteSource source, std::string name, size_t piece_bytes);

  // Puts the next piece into `piece` and returns the number of its first line;
  // nothing at the end.
  std::optional<uint64_t> Next(std::string& piece);

 private:
  ByteSource source_;
  std::string name_;
  size_t piece_bytes_;
  std::string rest_;  // Read, but not yet a whole line.
  TextPosition position_{1};
  bool exhausted_ = false;
};

}  // namespace trivium

#endif  // TRIVIUM_RDF_INPUT_LINE_SPLITTER_H_
