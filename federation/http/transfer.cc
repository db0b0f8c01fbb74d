#include "federation/http/transfer.h"

#include <algorithm>
#include <cstdlib>
#include <mutex>
#include <new>
#include <utility>

#include "absl/strings/ascii.h"
#include "fmt/format.h"

namespace trivium {
namespace {

// The default timeout of Trivium's own server, and of Wikidata's.
constexpr long kIdleSeconds = 60;
// curl_easy_perform would notice a cancellation only once in a second.
constexpr int kMillisecondsBetweenPolls = 20;
// As much as Trivium's own server takes.
constexpr size_t kMaxFieldBytes = size_t{1} << 20;

std::string UserAgent() {
  const char* set = std::getenv("TRIVIUM_USER_AGENT");
  if (set == nullptr || *set == '\0') return "Trivium/" TRIVIUM_VERSION;
  if (std::ranges::any_of(std::string_view(set), absl::ascii_iscntrl)) {
    throw Error(Error::Cause::kInvalid,
                "TRIVIUM_USER_AGENT must not hold a control character");
  }
  return set;
}

CURLM* NewMulti() {
  static std::once_flag initialised;
  std::call_once(initialised, curl_global_init, CURL_GLOBAL_DEFAULT);
  return curl_multi_init();
}

}  // namespace

Connections::Connections(std::function<bool()> should_stop)
    : should_stop_(std::move(should_stop)),
      multi_(NewMulti(), curl_multi_cleanup) {
  if (!multi_) throw std::bad_alloc();
}

void Connections::CheckStop() const {
  if (should_stop_ && should_stop_())
    throw Error(Error::Cause::kCancelled, "the request was cancelled");
}

void Connections::Wait() const {
  curl_multi_poll(multi(), nullptr, 0, kMillisecondsBetweenPolls, nullptr);
  CheckStop();
}

Transfer::Transfer(std::shared_ptr<Connections> connections, Request request)
    : connections_(std::move(connections)),
      request_(std::move(request)),
      request_fields_(curl_slist_append(curl_slist_append(nullptr, "Expect:"),
                                        ("Accept: " + request_.accept).c_str()),
                      curl_slist_free_all),
      curl_(curl_easy_init(), [multi = connections_->multi()](CURL* curl) {
        curl_multi_remove_handle(multi, curl);
        curl_easy_cleanup(curl);
      }) {
  if (!curl_) throw std::bad_alloc();
  for (const std::string& field : request_.fields) {
    if (curl_slist_append(request_fields_.get(), field.c_str()) == nullptr)
      throw std::bad_alloc();
  }
  SetOptions();
  curl_multi_add_handle(connections_->multi(), curl_.get());
  if (!Await([this] { return status_ != 0; }))
    Fail("the reply ends within its header");
}

size_t Transfer::Read(char* out, size_t capacity) {
  CheckStop();
  if (given_ == buffer_.size()) {
    buffer_.clear();
    given_ = 0;
    if (!Await([this] { return !buffer_.empty(); })) return 0;
  }
  const size_t size = buffer_.copy(out, capacity, given_);
  given_ += size;
  return size;
}

// Exceptions must not pass through libcurl, which is C.
template <void (Transfer::*kReceive)(std::string_view)>
size_t Transfer::Callback(char* bytes, size_t /*one*/, size_t size,
                          void* self) {
  Transfer& transfer = *static_cast<Transfer*>(self);
  try {
    (transfer.*kReceive)({bytes, size});
    return size;
  } catch (...) {
    transfer.failure_ = std::current_exception();
    return 0;
  }
}

void Transfer::ReceiveLine(std::string_view line) {
  field_bytes_ += line.size();
  if (field_bytes_ > kMaxFieldBytes) Fail("its header passes 1 MiB");
  if (status_ != 0 || (line != "\r\n" && line != "\n"))
    return fields_.AddLine(line);
  long status = 0;
  curl_easy_getinfo(curl_.get(), CURLINFO_RESPONSE_CODE, &status);
  if (status >= 200) {
    status_ = status;
  } else {
    fields_ = {};  // An interim reply's.
  }
}

void Transfer::ReceiveBody(std::string_view bytes) { buffer_.append(bytes); }

void Transfer::SetOptions() {
  CURL* curl = curl_.get();
  curl_easy_setopt(curl, CURLOPT_CURLU, request_.url.get());
  curl_easy_setopt(curl, CURLOPT_HTTPHEADER, request_fields_.get());
  curl_easy_setopt(curl, CURLOPT_USERAGENT, UserAgent().c_str());
  // libcurl's own decoding notices neither a cut nor a second member.
  curl_easy_setopt(curl, CURLOPT_ACCEPT_ENCODING, "gzip, zstd, br, deflate");
  curl_easy_setopt(curl, CURLOPT_HTTP_CONTENT_DECODING, 0L);
  curl_easy_setopt(curl, CURLOPT_SUPPRESS_CONNECT_HEADERS, 1L);
  curl_easy_setopt(curl, CURLOPT_NOSIGNAL, 1L);
  curl_easy_setopt(curl, CURLOPT_CONNECTTIMEOUT, kIdleSeconds);
  curl_easy_setopt(curl, CURLOPT_LOW_SPEED_LIMIT, 1L);
  curl_easy_setopt(curl, CURLOPT_LOW_SPEED_TIME, kIdleSeconds);
  curl_easy_setopt(curl, CURLOPT_HEADERFUNCTION,
                   &Callback<&Transfer::ReceiveLine>);
  curl_easy_setopt(curl, CURLOPT_HEADERDATA, this);
  curl_easy_setopt(curl, CURLOPT_WRITEFUNCTION,
                   &Callback<&Transfer::ReceiveBody>);
  curl_easy_setopt(curl, CURLOPT_WRITEDATA, this);
  if (const char* authorities = std::getenv("SSL_CERT_FILE"))
    curl_easy_setopt(curl, CURLOPT_CAINFO, authorities);
  if (request_.form != nullptr) {
    curl_easy_setopt(curl, CURLOPT_POSTFIELDS, request_.form->data());
    curl_easy_setopt(curl, CURLOPT_POSTFIELDSIZE_LARGE,
                     static_cast<curl_off_t>(request_.form->size()));
  }
}

bool Transfer::Await(const std::function<bool()>& arrived) {
  for (bool first = true; !arrived() && !result_; first = false) {
    if (!first) connections_->Wait();
    int count = 0;
    const CURLMcode code = curl_multi_perform(connections_->multi(), &count);
    if (code != CURLM_OK) Fail(curl_multi_strerror(code));
    if (count > 0) continue;
    const CURLMsg* done = curl_multi_info_read(connections_->multi(), &count);
    result_ = done != nullptr ? done->data.result : CURLE_FAILED_INIT;
  }
  if (failure_) std::rethrow_exception(failure_);
  if (arrived()) return true;
  if (result_ == CURLE_OK) return false;
  Fail(result_ == CURLE_PARTIAL_FILE
           ? "the reply is cut short"
           : curl_easy_strerror(result_.value_or(CURLE_FAILED_INIT)));
}

void Transfer::Fail(std::string_view reason) const {
  throw ConnectionError(fmt::format("cannot get <{}>: {}", iri(), reason));
}

}  // namespace trivium
