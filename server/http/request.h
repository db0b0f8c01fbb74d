#ifndef TRIVIUM_SERVER_HTTP_REQUEST_H_
#define TRIVIUM_SERVER_HTTP_REQUEST_H_

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "server/http/socket.h"

namespace trivium {

inline constexpr size_t kMaxHeaderBytes = size_t{1} << 20;  // With the URL.

// The parts of a request's header that the server uses. A field that is absent
// is empty, and one that is repeated is joined with commas.
struct Request {
  std::string method;
  std::string target;
  bool is_http_1_0 = false;
  bool keep_alive = false;
  std::string accept;
  std::string accept_encoding;
  std::string accept_language;
  std::string authorization;
  std::string host;
  std::string method_override;  // X-HTTP-Method-Override and its like.
  std::string origin;

  // About the body.
  bool is_chunked = false;
  bool has_content_range = false;
  std::optional<uint64_t> content_length;
  std::string content_encoding;
  std::string content_transfer_encoding;
  std::string content_type;
  std::string digests;  // From all fields that hold some, as `algorithm=value`.
  std::string trailer;

  // Conditions. An empty list is one too.
  std::optional<std::string> if_match;
  std::optional<std::string> if_none_match;
  bool has_if_unmodified_since = false;

  // What a proxy adds: Forwarded, and the fields X-Forwarded-*.
  std::string forwarded;
  std::string forwarded_for;
  std::string forwarded_host;
  std::string forwarded_prefix;
  std::string forwarded_proto;
};

// Reads the requests of one connection. The socket must outlive it. It throws
// HttpError for a request that is malformed, too slow or cut short, after which
// no other can be read.
class RequestReader {
 public:
  explicit RequestReader(Socket& socket);
  ~RequestReader();

  // Reads a header, once the last body has been read to its end. Nothing if the
  // client stays idle, or leaves before the header is whole.
  std::optional<Request> Next();

  // The next piece of the body, which lasts until the next call; empty at the
  // end. The first call answers "Expect: 100-continue".
  std::string_view NextPiece();

  // From now on the body may take any time, unless it stalls or trickles.
  void AllowSlowBody();

  // As in Request, of the fields that have followed the body.
  const std::string& trailing_digests() const;

  bool has_read_body() const;
  // Whether the rest of the body, if any, is short and sure to come. Reading it
  // is then cheaper than a new connection.
  bool CanSkipBody() const;
  // Reads that rest. False if it has failed to come.
  bool SkipBody();

 private:
  struct Message;

  std::string_view unread() const {
    return {buffer_.data() + begin_, end_ - begin_};
  }
  bool SkipEmptyLines();
  // Parses or receives some more. False if the client has left.
  bool Advance();
  bool ReceiveMore();

  Socket& socket_;
  std::unique_ptr<Message> message_;  // Hides Beast, which is slow to compile.
  std::string buffer_;
  size_t begin_ = 0;
  size_t end_ = 0;
  // Set for a body that may be slow. The client is not charged for the time
  // from then until the next piece is asked for.
  std::optional<Socket::Clock::time_point> paused_;
};

}  // namespace trivium

#endif  // TRIVIUM_SERVER_HTTP_REQUEST_H_
