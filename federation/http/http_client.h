#ifndef TRIVIUM_FEDERATION_HTTP_HTTP_CLIENT_H_
#define TRIVIUM_FEDERATION_HTTP_HTTP_CLIENT_H_

#include <chrono>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "federation/http/http_fields.h"
#include "rdf/byte_source.h"

namespace trivium {

class Connections;
class Transfer;

struct HttpReply {
  // "the answer of <url>", for messages.
  std::string Origin() const;

  std::string url;  // After redirects, as a well-formed IRI.
  HttpFields fields;
};

// The body is fetched and unpacked as it is read, and may outlive the client.
struct HttpDownload : HttpReply {
  ByteSource body;
};

// The body is whole and unpacked.
struct HttpAnswer : HttpReply {
  std::string body;
};

// Speaks HTTP and HTTPS, follows redirects and keeps its connections open. Not
// thread-safe, and one download must be over before the next request.
//
// A request, and the reading of a download, throw
// - kForbidden for a host that is not allowed, before any connection to it and
//   for every redirect too;
// - kRemote unless a whole reply comes, and its status and fields say that it
//   is all that was asked for;
// - kCancelled.
class HttpClient {
 public:
  using Form = std::vector<std::pair<std::string, std::string>>;

  // When a request is sent again. Each includes the one before.
  enum class Retry {
    kWhenAsked,        // 429 or 503 with Retry-After.
    kWhenUnavailable,  // 502 or 503.
    kWhenLost,         // The connection fails.
  };

  // The arguments are as in QueryOptions.
  HttpClient(std::optional<std::vector<std::string>> allowed_hosts,
             std::function<bool()> should_stop);

  HttpDownload Get(const std::string& iri, const std::string& accept);

  // The request must have no effect on the server. Throws kLimit if the answer
  // passes 2 GiB.
  HttpAnswer Post(const std::string& iri, const std::string& accept,
                  const Form& form, Retry retry = Retry::kWhenAsked);

  // Sends a SPARQL update once, and follows no redirect. The bearer token may
  // be empty.
  HttpAnswer Update(const std::string& iri, const std::string& sparql,
                    const std::string& token);

 private:
  using Clock = std::chrono::steady_clock;
  using TransferPtr = std::shared_ptr<Transfer>;

  struct Request {
    const std::string& iri;
    const std::string& accept;
    const std::string* form = nullptr;  // Without one, it is a GET.
  };

  // Sends the request as often as `retry` allows, until `receive` has taken a
  // reply that is a success.
  void Send(const Request& request, Retry retry,
            const std::function<void(const TransferPtr&)>& receive);
  TransferPtr FollowRedirects(const Request& request);

  std::optional<std::vector<std::string>> allowed_hosts_;
  std::function<bool()> should_stop_;
  std::shared_ptr<Connections> connections_;  // From the first request on.
  // The IRIs that were given up, and until when their servers want no request.
  // SERVICE SILENT would go on with its next rows.
  std::map<std::string, Clock::time_point> resting_;
};

// All of `source`. Throws kLimit, naming `origin`, past 2 GiB.
std::string ReadAnswer(const ByteSource& source, const std::string& origin);

}  // namespace trivium

#endif  // TRIVIUM_FEDERATION_HTTP_HTTP_CLIENT_H_
