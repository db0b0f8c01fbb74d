#include "rdf/input/document.h"

#include <utility>

#include "absl/strings/match.h"
#include "rdf/error.h"
#include "rdf/input/codecs.h"
#include "rdf/input/decompression.h"
#include "rdf/input/detection.h"
#include "rdf/input/encoding.h"
#include "rdf/iri.h"

namespace trivium {

DocumentInfo DocumentInfo::OfFile(const std::string& path) {
  if (path == "-") return {.name = "stdin"};
  return {.name = path,
          .base_iri = FileIri(path),
          .named_format = FormatOfName(path)};
}

Document OpenDocument(ByteSource bytes, const DocumentInfo& info) {
  for (const Compression& compression : Compressions()) {
    if (absl::EndsWithIgnoreCase(info.name,
                                 std::string(compression.extension)) &&
        Peek(bytes, 1).empty()) {
      throw Error(Error::Cause::kSyntax,
                  info.name + " is cut short: it is empty");
    }
  }
  Meter meter = info.on_unpacked;
  ByteSource text = AsUtf8(Decompressed(std::move(bytes), info.name, meter),
                           info.encoding, info.name);
  const std::string start = Peek(text, TextHead::kBytes);
  const TextHead head = {start, start.size() < TextHead::kBytes};
  RefuseForeignContent(head, info.name);
  const RdfFormat format =
      info.stated_format ? *info.stated_format
                         : DetectFormat(head, info.named_format, info.base_iri);
  return {std::move(text),
          {.format = format, .base_iri = info.base_iri, .name = info.name}};
}

void ForEachDocument(ByteSource bytes, const DocumentInfo& info,
                     const std::function<void(Document)>& visit) {
  visit(OpenDocument(std::move(bytes), info));
}

}  // namespace trivium
