#ifndef TRIVIUM_RDF_READERS_XML_PARSER_H_
#define TRIVIUM_RDF_READERS_XML_PARSER_H_

#include <functional>
#include <span>
#include <string>
#include <string_view>

#include "rdf/readers/reader.h"
#include "runtime/error.h"

namespace trivium {

inline constexpr std::string_view kXmlNamespace =
    "http://www.w3.org/XML/1998/namespace";

struct XmlName {
  std::string_view space;  // The namespace's IRI; empty if there is none.
  std::string_view local;
  std::string_view prefix;
};

struct XmlAttribute {
  XmlName name;
  std::string_view value;
};

// What a handler throws to have the current place put before its message.
class XmlContentError : public Error {
 public:
  explicit XmlContentError(const std::string& message,
                           Cause cause = Cause::kSyntax)
      : Error(cause, message) {}
};

// Receives the parts of a document. Views last only for the call.
class XmlHandler {
 public:
  virtual ~XmlHandler() = default;

  virtual void Start(const XmlName& name,
                     std::span<const XmlAttribute> attributes) = 0;
  virtual void End(const XmlName& name) = 0;
  // One text may come in several pieces.
  virtual void Text(std::string_view text) = 0;
  // A comment or a processing instruction, with its delimiters.
  virtual void Aside(std::string_view markup) = 0;
};

// Puts the parser's current place before a message. Only for use during a call
// of the handler.
using XmlPlacer = std::function<std::string(std::string_view message)>;

// Parses XML with namespaces. It reads nothing but `source`: the use of an
// external entity or DTD is an error. Sets `placer` before it calls `handler`.
void ParseXml(const ByteSource& source, const ReadOptions& options,
              XmlHandler& handler, XmlPlacer& placer);

}  // namespace trivium

#endif  // TRIVIUM_RDF_READERS_XML_PARSER_H_
