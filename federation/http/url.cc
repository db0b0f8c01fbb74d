#include "federation/http/url.h"

#include <curl/curl.h>
#include <unicode/bytestream.h>
#include <unicode/idna.h>

#include <algorithm>
#include <new>
#include <string_view>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "federation/http/mending.h"
#include "fmt/format.h"
#include "rdf/iri.h"
#include "runtime/error.h"

namespace trivium {
namespace {

// Empty if the URL lacks it.
std::string PartOf(const Url& url, CURLUPart part, unsigned flags) {
  char* text = nullptr;
  curl_url_get(url.get(), part, &text, flags);
  std::string copy = text == nullptr ? "" : text;
  curl_free(text);
  return copy;
}

// Empty if it is no host's name. libcurl's own conversion would depend on the
// locale, and would come after the check.
std::string AsciiHost(const std::string& host) {
  if (std::ranges::all_of(host, absl::ascii_isascii)) return host;
  UErrorCode status = U_ZERO_ERROR;
  const std::unique_ptr<icu::IDNA> idna(icu::IDNA::createUTS46Instance(
      UIDNA_USE_STD3_RULES | UIDNA_NONTRANSITIONAL_TO_ASCII, status));
  if (!idna) throw std::bad_alloc();
  std::string ascii;
  icu::StringByteSink<std::string> sink(&ascii);
  icu::IDNAInfo info;
  idna->nameToASCII_UTF8(host, sink, info, status);
  return status > U_ZERO_ERROR || info.hasErrors() != 0 ? "" : ascii;
}

std::string AsciiHostAndPort(const std::string& entry) {
  const size_t colon = std::min(entry.rfind(':'), entry.size());
  return AsciiHost(entry.substr(0, colon)) + entry.substr(colon);
}

}  // namespace

Url CheckedUrl(const std::string& iri,
               const std::optional<std::vector<std::string>>& allowed_hosts) {
  Url url(curl_url(), curl_url_cleanup);
  if (!url) throw std::bad_alloc();
  const std::string encoded = PercentEncoded(iri, [](unsigned char c) {
    return absl::ascii_isgraph(c) && IsIriCharacter(c);
  });
  const auto set = [&url](CURLUPart part, const std::string& text) {
    return !text.empty() &&
           curl_url_set(url.get(), part, text.c_str(), 0) == CURLUE_OK;
  };
  // Parsing decodes the host again.
  bool valid = set(CURLUPART_URL, encoded);
  const std::string written = PartOf(url, CURLUPART_HOST, 0);
  const std::string ascii = AsciiHost(written);
  if (ascii != written) valid = valid && set(CURLUPART_HOST, ascii);
  const std::string scheme = PartOf(url, CURLUPART_SCHEME, 0);
  const std::string host = PartOf(url, CURLUPART_HOST, 0);
  if (!valid || (scheme != "http" && scheme != "https") || host.empty()) {
    throw Error(Error::Cause::kInvalid,
                fmt::format("<{}> is no HTTP or HTTPS address", iri));
  }
  const std::string with_port =
      host + ':' + PartOf(url, CURLUPART_PORT, CURLU_DEFAULT_PORT);
  const bool usual_port =
      PartOf(url, CURLUPART_PORT, CURLU_NO_DEFAULT_PORT).empty();
  const auto allows = [&](const std::string& entry) {
    const std::string allowed = AsciiHostAndPort(entry);
    return absl::EqualsIgnoreCase(allowed, with_port) ||
           (usual_port && absl::EqualsIgnoreCase(allowed, host));
  };
  if (allowed_hosts && std::ranges::none_of(*allowed_hosts, allows)) {
    throw ForbiddenHost(iri, usual_port ? host : with_port);
  }
  return url;
}

}  // namespace trivium
