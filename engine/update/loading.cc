#include "engine/update/loading.h"

#include <algorithm>
#include <memory>
#include <utility>

#include "absl/strings/match.h"
#include "engine/contexts.h"
#include "federation/answers/answers.h"
#include "rdf/input/detection.h"
#include "rdf/iri.h"
#include "rdf/unicode.h"
#include "runtime/temp_file.h"

namespace trivium {
namespace {

constexpr const char* kAccept =
    "application/n-quads, application/n-triples, application/trig, "
    "text/turtle, application/rdf+xml, application/ld+json;q=0.9, */*;q=0.1";

std::string WithoutQuery(const std::string& iri) {
  return iri.substr(0, iri.find_first_of("?#"));
}

// Servers say UTF-8 by default, also of XML that declares something else.
bool RefutesUtf8(ByteSource& bytes) {
  constexpr size_t kLongestCharacter = 4;
  const std::string start = Peek(bytes, TextHead::kBytes);
  return FindInvalidUtf8(start) < TextHead::kBytes - kLongestCharacter;
}

// Reads the source once, keeping a copy on disk from which it is read again.
uint64_t CountTriples(LoadSource& source, const UpdateOptions& options) {
  const auto copy = std::make_shared<TempFile>(options.temp_directory);
  const ByteSource copying = [&](char* out, size_t capacity) {
    const size_t size = source.bytes(out, capacity);
    copy->Append(out, size);
    return size;
  };
  DocumentInfo info = source.info;
  info.temp_directory = options.temp_directory;
  info.on_unpacked = [&options, read = uint64_t{0}](size_t bytes) mutable {
    if (options.on_input) options.on_input(read += bytes);
  };
  AllowContexts(options, info);
  uint64_t triples = 0;
  ForEachDocument(copying, info, [&triples](const Document& document) {
    ReadRdf(document.text, document.options,
            [&triples](const QuadView& /*quad*/) { ++triples; });
  });
  source.bytes = [copy, offset = uint64_t{0}](char* out,
                                              size_t capacity) mutable {
    const size_t size = std::min<uint64_t>(capacity, copy->size() - offset);
    copy->Read(std::exchange(offset, offset + size), out, size);
    return size;
  };
  return triples;
}

LoadSource Download(const std::string& iri, const UpdateOptions& options) {
  HttpClient client(options.allowed_hosts, options.should_stop);
  HttpDownload reply = client.Get(iri, kAccept);
  LoadSource source = {std::exchange(reply.body, {}), InfoOf(reply)};
  DocumentInfo& info = source.info;
  info.name = iri;
  for (const std::string& each : {iri, reply.url}) {
    if (!info.named_format)
      info.named_format = FormatOfName(WithoutQuery(each));
  }
  if (info.encoding == "utf-8" && RefutesUtf8(source.bytes))
    info.encoding.clear();
  if (MayLimitTriples(reply)) {
    const uint64_t triples = CountTriples(source, options);
    RequireAllTriples(reply, triples, client, WithoutQuery(reply.url));
  }
  return source;
}

}  // namespace

void AllowContexts(const UpdateOptions& options, DocumentInfo& info) {
  info.load_context =
      ContextLoader({options.contexts,
                     options.allowed_hosts.value_or(std::vector<std::string>()),
                     options.may_read_files && info.base_is_address &&
                         info.base_iri.starts_with("file:"),
                     options.should_stop});
}

LoadSource OpenSource(const std::string& iri, const UpdateOptions& options) {
  if (absl::StartsWithIgnoreCase(iri, "file:")) {
    if (!options.may_read_files) {
      throw Error(Error::Cause::kForbidden,
                  "LOAD may not read this server's files");
    }
    const std::string path = PathOfFileIri(iri);
    return {FileSource(path), DocumentInfo::OfFile(path)};
  }
  return Download(iri, options);
}

}  // namespace trivium
