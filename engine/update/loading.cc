#include "engine/update/loading.h"

#include <memory>
#include <utility>

#include "absl/strings/match.h"
#include "engine/remote/http_client.h"
#include "rdf/input/detection.h"
#include "rdf/iri.h"
#include "rdf/unicode.h"

namespace trivium {
namespace {

constexpr const char* kAccept =
    "application/n-quads, application/n-triples, application/trig, "
    "text/turtle, application/rdf+xml, */*;q=0.1";

}  // namespace

LoadSource OpenSource(const std::string& iri, const UpdateOptions& options) {
  if (absl::StartsWithIgnoreCase(iri, "file:")) {
    if (!options.may_read_files) {
      throw Error(Error::Cause::kForbidden,
                  "LOAD may not read this server's files");
    }
    const std::string path = PathOfFileIri(iri);
    return {FileSource(path), DocumentInfo::OfFile(path)};
  }
  const auto reply = std::make_shared<HttpReply>(
      HttpClient(options.allowed_hosts, options.should_stop).Get(iri, kAccept));
  reply->RequireSuccess();
  const auto named = FormatOfMediaType(reply->content_type);
  const bool usable =
      IsValidUtf8(reply->url) && HasOnlyIriCharacters(reply->url);
  return {[reply, body = StringSource(reply->body)](
              char* out, size_t capacity) { return body(out, capacity); },
          {.name = iri,
           .base_iri = usable ? reply->url : iri,
           .named_format = named ? named : FormatOfName(iri)}};
}

}  // namespace trivium
