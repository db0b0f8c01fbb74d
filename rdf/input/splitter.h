#ifndef TRIVIUM_RDF_INPUT_SPLITTER_H_
#define TRIVIUM_RDF_INPUT_SPLITTER_H_

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>

#include "rdf/input/document.h"
#include "rdf/readers/text_position.h"
#include "rdf/readers/turtle_scope.h"

namespace trivium {

// Cuts a document into pieces of whole lines and whole statements, which
// ReadRdf can read on several threads at once. Not thread-safe.
class Splitter {
 public:
  struct Part {
    Document document;
    // If so, it must be read before anything more of the input is.
    bool is_exclusive = false;
  };

  // Whether it takes such a document. A fault in Turtle misleads the search for
  // the ends of statements, which matters only if reading goes on after it.
  static bool CanSplit(const ReadOptions& options);

  // A piece has about `piece_bytes`, unless a line or a statement is longer.
  Splitter(Document document, size_t piece_bytes);

  // The next piece, whose text lies in `buffer`; nothing at the end. Where
  // Turtle has no place for a cut, it is all the rest.
  std::optional<Part> Next(std::string& buffer);

 private:
  void ReadMore(std::string& buffer);
  size_t CutLines(std::string& buffer);
  size_t CutStatements(std::string& buffer, Part& part);

  Document whole_;
  size_t piece_bytes_;
  std::string rest_;  // Read, but in no piece yet.
  TextPosition position_{1};
  uint64_t offset_ = 0;
  bool exhausted_ = false;
  std::shared_ptr<TurtleScope> scope_;
  bool in_block_ = false;
};

}  // namespace trivium

#endif  // TRIVIUM_RDF_INPUT_SPLITTER_H_
