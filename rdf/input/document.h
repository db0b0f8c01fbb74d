#ifndef TRIVIUM_RDF_INPUT_DOCUMENT_H_
#define TRIVIUM_RDF_INPUT_DOCUMENT_H_

#include <functional>
#include <optional>
#include <string>

#include "rdf/byte_source.h"
#include "rdf/formats.h"
#include "rdf/reader.h"

namespace trivium {

// What is known of a document before it is opened.
struct DocumentInfo {
  // What a path says, "-" being standard input.
  static DocumentInfo OfFile(const std::string& path);

  std::string name;      // For messages.
  std::string base_iri;  // May be empty.
  // A hint, which the content overrules.
  std::optional<RdfFormat> named_format;
  std::optional<RdfFormat> stated_format;  // Overrules the content.
  std::string encoding;                    // See AsUtf8.
  // If set, it is told the size of each piece of the input, once unpacked.
  // Throwing ends the reading.
  std::function<void(size_t bytes)> on_unpacked;
};

// The arguments for ReadRdf.
struct Document {
  ByteSource text;
  ReadOptions options;
};

// Unpacks and decodes a document as people have saved it, and finds its format.
// Throws if its start shows that it is no RDF.
Document OpenDocument(ByteSource bytes, const DocumentInfo& info);

// Opens each document of an archive in turn, or else the one that `bytes` is.
void ForEachDocument(ByteSource bytes, const DocumentInfo& info,
                     const std::function<void(Document)>& visit);

}  // namespace trivium

#endif  // TRIVIUM_RDF_INPUT_DOCUMENT_H_
