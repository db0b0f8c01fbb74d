#include "engine/remote/http_client.h"

#include <curl/curl.h>

#include <algorithm>
#include <exception>
#include <memory>
#include <mutex>
#include <new>

#include "absl/strings/match.h"
#include "fmt/format.h"
#include "rdf/error.h"

namespace trivium {
namespace {

constexpr int kMaxRedirects = 10;
constexpr size_t kMaxBodyBytes = size_t{2} << 30;
constexpr long kIdleSeconds = 60;

template <typename Type, void (*kFree)(Type*)>
struct Freer {
  void operator()(Type* pointer) const { kFree(pointer); }
};
template <typename Type, void (*kFree)(Type*)>
using Owned = std::unique_ptr<Type, Freer<Type, kFree>>;
using Url = Owned<CURLU, curl_url_cleanup>;

// Empty if the URL lacks it.
std::string PartOf(const Url& url, CURLUPart part, unsigned flags) {
  char* text = nullptr;
  curl_url_get(url.get(), part, &text, flags);
  std::string copy = text == nullptr ? "" : text;
  curl_free(text);
  return copy;
}

// The URL that is checked is the very object that is fetched, so that no two
// parsers can disagree on its host.
Url CheckedUrl(const std::string& text, const HttpRequest& request) {
  Url url(curl_url());
  curl_url_set(url.get(), CURLUPART_URL, text.c_str(), 0);
  const std::string scheme = PartOf(url, CURLUPART_SCHEME, 0);
  const std::string host = PartOf(url, CURLUPART_HOST, 0);
  if ((scheme != "http" && scheme != "https") || host.empty()) {
    throw Error(Error::Cause::kInvalid,
                fmt::format("<{}> is no HTTP or HTTPS address", text));
  }
  const std::string with_port =
      host + ':' + PartOf(url, CURLUPART_PORT, CURLU_DEFAULT_PORT);
  const bool usual_port =
      PartOf(url, CURLUPART_PORT, CURLU_NO_DEFAULT_PORT).empty();
  const auto allows = [&](const std::string& entry) {
    return absl::EqualsIgnoreCase(entry, with_port) ||
           (usual_port && absl::EqualsIgnoreCase(entry, host));
  };
  if (request.allowed_hosts &&
      std::ranges::none_of(*request.allowed_hosts, allows)) {
    throw Error(Error::Cause::kForbidden,
                fmt::format("<{}> is on a host that this server may not call; "
                            "its operator can allow it with --allow-host {}",
                            text, usual_port ? host : with_port));
  }
  return url;
}

// Exceptions must not pass through libcurl, which is C.
struct Transfer {
  static size_t Receive(char* bytes, size_t /*one*/, size_t size, void* self) {
    Transfer& transfer = *static_cast<Transfer*>(self);
    return transfer.Guard([&] {
      if (transfer.body.size() + size > kMaxBodyBytes) {
        throw Error(Error::Cause::kLimit, "the answer of <" +
                                              transfer.request.url +
                                              "> passes the limit of 2 GiB");
      }
      transfer.body.append(bytes, size);
    })
               ? size
               : 0;
  }

  static int Poll(void* self, curl_off_t, curl_off_t, curl_off_t, curl_off_t) {
    Transfer& transfer = *static_cast<Transfer*>(self);
    return transfer.Guard([&] {
      if (transfer.request.should_stop && transfer.request.should_stop()) {
        throw Error(Error::Cause::kCancelled, "the request was cancelled");
      }
    })
               ? 0
               : 1;
  }

  template <typename Step>
  bool Guard(Step step) {
    try {
      step();
      return true;
    } catch (...) {
      failure = std::current_exception();
      return false;
    }
  }

  const HttpRequest& request;
  std::string body;
  std::exception_ptr failure;
};

std::string TextInfo(CURL* curl, CURLINFO info) {
  const char* text = nullptr;
  curl_easy_getinfo(curl, info, &text);
  return text == nullptr ? "" : text;
}

}  // namespace

HttpReply Fetch(const HttpRequest& request) {
  static std::once_flag initialised;
  std::call_once(initialised, curl_global_init, CURL_GLOBAL_DEFAULT);
  const Owned<curl_slist, curl_slist_free_all> fields(
      curl_slist_append(nullptr, ("Accept: " + request.accept).c_str()));
  std::string address = request.url;
  for (int redirects = 0; redirects <= kMaxRedirects; ++redirects) {
    const Url url = CheckedUrl(address, request);
    const Owned<CURL, curl_easy_cleanup> handle(curl_easy_init());
    CURL* curl = handle.get();
    if (curl == nullptr) throw std::bad_alloc();
    Transfer transfer{request};
    curl_easy_setopt(curl, CURLOPT_CURLU, url.get());
    curl_easy_setopt(curl, CURLOPT_HTTPHEADER, fields.get());
    curl_easy_setopt(curl, CURLOPT_USERAGENT, "Trivium");
    curl_easy_setopt(curl, CURLOPT_ACCEPT_ENCODING, "");
    curl_easy_setopt(curl, CURLOPT_NOSIGNAL, 1L);
    curl_easy_setopt(curl, CURLOPT_CONNECTTIMEOUT, kIdleSeconds);
    curl_easy_setopt(curl, CURLOPT_LOW_SPEED_LIMIT, 1L);
    curl_easy_setopt(curl, CURLOPT_LOW_SPEED_TIME, kIdleSeconds);
    curl_easy_setopt(curl, CURLOPT_WRITEFUNCTION, Transfer::Receive);
    curl_easy_setopt(curl, CURLOPT_WRITEDATA, &transfer);
    curl_easy_setopt(curl, CURLOPT_XFERINFOFUNCTION, Transfer::Poll);
    curl_easy_setopt(curl, CURLOPT_XFERINFODATA, &transfer);
    curl_easy_setopt(curl, CURLOPT_NOPROGRESS, 0L);
    const CURLcode code = curl_easy_perform(curl);
    if (transfer.failure) std::rethrow_exception(transfer.failure);
    if (code != CURLE_OK) {
      throw Error(Error::Cause::kRemote,
                  fmt::format("cannot get <{}>: {}", address,
                              curl_easy_strerror(code)));
    }
    long status = 0;
    curl_easy_getinfo(curl, CURLINFO_RESPONSE_CODE, &status);
    if (status == 200)
      return {address, TextInfo(curl, CURLINFO_CONTENT_TYPE),
              std::move(transfer.body)};
    const std::string next = TextInfo(curl, CURLINFO_REDIRECT_URL);
    if (next.empty()) {
      throw Error(Error::Cause::kRemote,
                  fmt::format("<{}> answered with status {}", address, status));
    }
    address = next;
  }
  throw Error(Error::Cause::kRemote,
              fmt::format("<{}> redirects without end", request.url));
}

}  // namespace trivium
