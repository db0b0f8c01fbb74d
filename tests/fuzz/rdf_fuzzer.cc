// Any bytes are either refused with an Error, or read as statements that come
// back the same from N-Quads. Lenient reading changes nothing in a good
// document, and reading in pieces changes nothing in any.

#include <cstdint>
#include <cstdlib>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "rdf/input/document.h"
#include "rdf/input/splitter.h"
#include "rdf/triple_term.h"
#include "rdf/writers/term_text.h"
#include "runtime/error.h"

namespace trivium {
namespace {

// As N-Quads, with blank nodes left alike if `alike`. Nothing if it is refused.
std::optional<std::string> Read(std::string_view bytes,
                                const DocumentInfo& info, bool lenient,
                                bool alike, size_t piece_bytes = 0) {
  std::string text;
  try {
    Document document = OpenDocument(StringSource(bytes), info);
    if (lenient)
      document.options.on_reject = [](const std::string&, std::string_view) {};
    const QuadSink sink = [&](const QuadView& quad) {
      for (const TermView term :
           {quad.subject, quad.predicate, quad.object, quad.graph}) {
        const auto same = [](TermView /*blank*/) { return Term::Blank("b"); };
        text += NTriplesText(
            alike && !term.empty() ? WithBlankNodes(term, same).view() : term);
        text += ' ';
      }
      text += ".\n";
    };
    if (piece_bytes == 0 || !Splitter::CanSplit(document.options)) {
      ReadRdf(document.text, document.options, sink);
      return text;
    }
    Splitter splitter(std::move(document), piece_bytes);
    for (std::string buffer; const auto part = splitter.Next(buffer);)
      ReadRdf(part->document.text, part->document.options, sink);
  } catch (const Error&) {
    return std::nullopt;
  }
  return text;
}

void Check(std::string_view bytes) {
  const DocumentInfo info = {.name = "f", .base_iri = "http://e/a/b?c"};
  const auto strict = Read(bytes, info, false, false);
  const auto lenient = Read(bytes, info, true, false);
  if (strict && strict != lenient) std::abort();
  if (Read(bytes, info, false, true) !=
      Read(bytes, info, false, true, 1 + bytes.size() % 32))
    std::abort();
  const DocumentInfo quads = {.name = "f", .stated_format = RdfFormat::kNQuads};
  if (lenient &&
      Read(*lenient, quads, false, true) != Read(bytes, info, true, true))
    std::abort();
}

}  // namespace
}  // namespace trivium

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  trivium::Check({reinterpret_cast<const char*>(data), size});
  return 0;
}
