#ifndef TRIVIUM_FEDERATION_HTTP_TRANSFER_H_
#define TRIVIUM_FEDERATION_HTTP_TRANSFER_H_

#include <curl/curl.h>

#include <cstddef>
#include <exception>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "federation/http/http_fields.h"
#include "federation/http/url.h"
#include "runtime/error.h"

namespace trivium {

// The connection failed, so the same request may yet succeed.
class ConnectionError : public Error {
 public:
  explicit ConnectionError(const std::string& message)
      : Error(Cause::kRemote, message) {}
};

// Open connections, for one Transfer at a time.
class Connections {
 public:
  // `should_stop` is as in QueryOptions.
  explicit Connections(std::function<bool()> should_stop);

  // Throws kCancelled if the caller wants to stop.
  void CheckStop() const;

  // Waits for the network, for a few milliseconds at most. Then as CheckStop.
  void Wait() const;

  CURLM* multi() const { return multi_.get(); }

 private:
  std::function<bool()> should_stop_;
  std::unique_ptr<CURLM, decltype(&curl_multi_cleanup)> multi_;
};

// One request and its reply, by libcurl. The body is taken off the network only
// as it is read, and nothing but its chunks is decoded. Failures are
// ConnectionError and kCancelled.
class Transfer {
 public:
  struct Request {
    std::string iri;  // For messages.
    Url url;
    std::string accept;
    const std::string* form = nullptr;  // To POST. It must outlive this.
    std::vector<std::string> fields;    // More of them, as "Name: value".
  };

  // Returns once the reply's header has come. Throws kInvalid for a malformed
  // TRIVIUM_USER_AGENT.
  Transfer(std::shared_ptr<Connections> connections, Request request);
  Transfer(const Transfer&) = delete;
  Transfer& operator=(const Transfer&) = delete;

  const std::string& iri() const { return request_.iri; }
  long status() const { return status_; }
  // At the end of the body, they gain those of the trailer.
  const HttpFields& fields() const { return fields_; }

  // As that of Connections.
  void CheckStop() const { connections_->CheckStop(); }

  // As a ByteSource.
  size_t Read(char* out, size_t capacity);

 private:
  template <void (Transfer::*kReceive)(std::string_view)>
  static size_t Callback(char* bytes, size_t one, size_t size, void* self);
  void ReceiveLine(std::string_view line);
  void ReceiveBody(std::string_view bytes);

  void SetOptions();
  // Returns false if the reply ends well before `arrived` holds.
  bool Await(const std::function<bool()>& arrived);
  [[noreturn]] void Fail(std::string_view reason) const;

  std::shared_ptr<Connections> connections_;
  Request request_;
  std::unique_ptr<curl_slist, decltype(&curl_slist_free_all)> request_fields_;

  long status_ = 0;  // Until the header is whole.
  HttpFields fields_;
  size_t field_bytes_ = 0;
  std::string buffer_;
  size_t given_ = 0;  // Of `buffer_`.
  std::optional<CURLcode> result_;
  std::exception_ptr failure_;

  // Last, as it refers to the others until it is closed.
  std::unique_ptr<CURL, std::function<void(CURL*)>> curl_;
};

}  // namespace trivium

#endif  // TRIVIUM_FEDERATION_HTTP_TRANSFER_H_
