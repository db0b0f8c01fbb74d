#include "engine/contexts.h"

#include <cstddef>
#include <memory>
#include <mutex>
#include <optional>
#include <string_view>
#include <utility>

#include "absl/strings/match.h"
#include "federation/http/http_client.h"
#include "federation/http/url.h"
#include "fmt/format.h"
#include "rdf/byte_source.h"
#include "rdf/input/encoding.h"
#include "rdf/iri.h"
#include "runtime/error.h"

namespace trivium {
namespace {

// That of schema.org, which is among the largest, has 0.2 MiB.
constexpr size_t kMaxContextBytes = size_t{16} << 20;
// Then the contexts so far are forgotten.
constexpr size_t kMostKeptBytes = size_t{64} << 20;

std::string TextOf(ByteSource bytes, const std::string& name) {
  ByteSource text = AsUtf8(std::move(bytes), "", name);
  std::string whole;
  for (size_t wanted = 4096; whole.size() <= kMaxContextBytes; wanted *= 2) {
    const size_t start = whole.size();
    whole.resize(start + wanted);
    whole.resize(start + ReadFully(text, &whole[start], wanted));
    if (whole.size() < start + wanted && whole.size() <= kMaxContextBytes)
      return whole;
  }
  throw Error(Error::Cause::kLimit,
              fmt::format("{} is larger than the limit of {} MiB for a context",
                          name, kMaxContextBytes >> 20));
}

// The JSON-LD that a page names in a Link field, as that of schema.org does.
std::optional<std::string> AlternateOf(const HttpReply& reply) {
  if (absl::EndsWith(reply.fields.MediaType(), "json")) return std::nullopt;
  for (std::string_view links = reply.fields.Get("link");
       links.find('>') != links.npos;) {
    links.remove_prefix(links.find('<') + 1);
    const std::string_view link = links.substr(0, links.find('<'));
    const std::string_view target = link.substr(0, link.find('>'));
    if (link.find("alternate", target.size()) != link.npos &&
        link.find("application/ld+json", target.size()) != link.npos &&
        HasOnlyIriCharacters(target))
      return ResolveIri(reply.url, target);
    links.remove_prefix(link.size());
  }
  return std::nullopt;
}

class Loader {
 public:
  explicit Loader(ContextSources sources) : sources_(std::move(sources)) {}

  std::string Load(const std::string& iri) {
    const std::lock_guard lock(mutex_);
    if (const auto known = texts_.find(iri); known != texts_.end())
      return known->second;
    std::string text = Read(iri);
    bytes_ += text.size();
    if (bytes_ > kMostKeptBytes) {
      texts_.clear();
      bytes_ = 0;
    }
    return texts_[iri] = std::move(text);
  }

 private:
  std::string Read(const std::string& iri) const {
    // Documents differ in the last slash of https://schema.org/.
    for (const std::string& name :
         {iri,
          iri.ends_with('/') ? iri.substr(0, iri.size() - 1) : iri + '/'}) {
      if (const auto file = sources_.files.find(name);
          file != sources_.files.end())
        return TextOf(FileSource(file->second), file->second);
    }
    if (!absl::StartsWithIgnoreCase(iri, "file:")) return Fetch(iri);
    if (sources_.may_read_files)
      return TextOf(FileSource(PathOfFileIri(iri)), iri);
    throw Error(
        Error::Cause::kForbidden,
        "only a local file may name a local context, such as <" + iri + ">");
  }

  std::string Fetch(const std::string& iri) const {
    const std::string accept =
        "application/ld+json, application/json;q=0.9, */*;q=0.1";
    try {
      HttpClient client(sources_.allowed_hosts, sources_.should_stop);
      std::optional<HttpDownload> reply = client.Get(iri, accept);
      if (const std::optional<std::string> alternate = AlternateOf(*reply)) {
        reply.reset();
        reply = client.Get(*alternate, accept);
      }
      return TextOf(reply->body, iri);
    } catch (const ForbiddenHost& error) {
      throw Error(Error::Cause::kForbidden,
                  fmt::format("the context <{0}> is not at hand: have it "
                              "fetched with --allow-host {1}, "
                              "or name a copy with --context {0}=FILE",
                              iri, error.host));
    }
  }

  const ContextSources sources_;
  std::mutex mutex_;
  std::map<std::string, std::string> texts_;
  size_t bytes_ = 0;
};

}  // namespace

std::function<std::string(const std::string& iri)> ContextLoader(
    ContextSources sources) {
  return [loader = std::make_shared<Loader>(std::move(sources))](
             const std::string& iri) { return loader->Load(iri); };
}

}  // namespace trivium
