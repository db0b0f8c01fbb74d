#ifndef TRIVIUM_RDF_READERS_READER_H_
#define TRIVIUM_RDF_READERS_READER_H_

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "rdf/byte_source.h"
#include "rdf/format_traits.h"
#include "rdf/formats.h"
#include "rdf/quad.h"
#include "rdf/term.h"

namespace trivium {

// Input past these limits is refused with kLimit.
inline constexpr size_t kMaxTermBytes = size_t{256} << 20;
inline constexpr size_t kMaxRdfNesting = 2000;

struct TurtleScope;

// Where a text lies within a file that is read in pieces; see Splitter.
struct Piece {
  uint64_t first_line = 1;
  uint64_t first_column = 1;
  uint64_t first_byte = 0;
  // The rest is for Turtle and TriG. If the scope is set, the reader starts
  // with it and updates it.
  std::shared_ptr<TurtleScope> scope;
  bool starts_in_block = false;
  bool ends_in_block = false;
};

struct ReadOptions {
  RdfFormat format = RdfFormat::kTriG;
  // Without one, a relative IRI is an error.
  std::string base_iri;
  // Starts every message.
  std::string name = "input";
  // Starts every blank node label; letters and digits only. Documents read
  // with different prefixes share no blank node.
  std::string blank_prefix = "b";
  Piece piece;
  // For the long arrays of JSON-LD. By default, the system's.
  std::string temp_directory;
  // Gives the text of the JSON-LD context that an absolute IRI names, or
  // throws. If it is not set, such a context is an error.
  std::function<std::string(const std::string& iri)> load_context;
  // If set, a bad statement is skipped whole and given to this, with the
  // message that would have been thrown. That does not hold for directives, nor
  // for XML that is not well formed.
  std::function<void(const std::string& message, std::string_view statement)>
      on_reject;
  // If set, it is told of terms that are read as written, but that other
  // parsers refuse, and of other doubtful input. The message starts like an
  // error's.
  std::function<void(const std::string& message)> on_warning;
  // If set, it is told of each prefix that is declared, without the colon.
  std::function<void(std::string_view name, std::string_view iri)> on_prefix;
};

// The views last only for the call. A sink stops the reader by throwing.
using QuadSink = std::function<void(const QuadView&)>;

// Streams the statements of a text in UTF-8 to `sink`. Lexical forms and
// language tags are kept as written. Anything malformed is kSyntax, with a
// message that starts "name:line:column: "; `sink` may have had statements by
// then.
void ReadRdf(const ByteSource& source, const ReadOptions& options,
             const QuadSink& sink);

}  // namespace trivium

#endif  // TRIVIUM_RDF_READERS_READER_H_
