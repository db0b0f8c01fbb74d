#ifndef TRIVIUM_RDF_INPUT_DETECTION_H_
#define TRIVIUM_RDF_INPUT_DETECTION_H_

#include <optional>
#include <string>
#include <string_view>

#include "rdf/formats.h"

namespace trivium {

// The start of a text in UTF-8.
struct TextHead {
  static constexpr size_t kBytes = size_t{64} << 10;

  std::string_view text;
  bool whole = false;  // Nothing follows.
};

// What the extension says, in any case and before that of a compression.
std::optional<RdfFormat> FormatOfName(const std::string& path);

// Whether the extension is that of a zip or tar archive, compressed or not.
bool IsArchiveName(const std::string& path);

// Whether a file or folder of this name, without a path, is the system's own.
bool IsHiddenName(const std::string& name);

// What a Content-Type says, with or without its parameters.
std::optional<RdfFormat> FormatOfMediaType(std::string_view type);

// Throws, saying what the input is and what to do, if it is known to be no RDF
// that can be read.
void RefuseForeignContent(TextHead head, const std::string& name);

// The format to read a text in. `named` is what its name says, and decides
// where the content allows several or none. Turtle is read as TriG, which gives
// the same statements for it.
RdfFormat DetectFormat(TextHead head, std::optional<RdfFormat> named,
                       const std::string& base_iri);

}  // namespace trivium

#endif  // TRIVIUM_RDF_INPUT_DETECTION_H_
