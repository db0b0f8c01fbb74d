#ifndef TRIVIUM_SERVER_REQUEST_H_
#define TRIVIUM_SERVER_REQUEST_H_

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "server/socket.h"

namespace trivium {

inline constexpr size_t kMaxHeaderBytes = size_t{1} << 20;  // With the URL.
inline constexpr size_t kMaxBodyBytes = size_t{16} << 20;

// The parts of an HTTP request that the server uses. A field that is absent is
// empty, and one that is repeated is joined with commas.
struct Request {
  std::string method;
  std::string target;
  bool is_http_1_0 = false;
  bool keep_alive = false;
  std::string accept;
  std::string accept_encoding;
  std::string authorization;
  std::string content_type;
  std::string host;
  std::string origin;
  std::string body;
};

// Reads the requests of one connection. The socket must outlive it.
class RequestReader {
 public:
  explicit RequestReader(Socket& socket) : socket_(socket) {}

  // Nothing if the client leaves or stays idle before a request is whole.
  // Answers "Expect: 100-continue". Throws HttpError for a request that is
  // malformed or too large, after which no other can be read.
  std::optional<Request> Next();

 private:
  std::string_view unread() const {
    return {buffer_.data() + begin_, end_ - begin_};
  }
  bool SkipEmptyLines();
  bool ReceiveMore();

  Socket& socket_;
  std::string buffer_ = std::string(4096, '\0');
  size_t begin_ = 0;
  size_t end_ = 0;
};

}  // namespace trivium

#endif  // TRIVIUM_SERVER_REQUEST_H_
