#ifndef TRIVIUM_SERVER_HTTP_RESPONSE_H_
#define TRIVIUM_SERVER_HTTP_RESPONSE_H_

#include <optional>
#include <string>
#include <string_view>

#include "server/http/gzip.h"
#include "server/http/request.h"
#include "server/http/socket.h"
#include "server/http_error.h"

namespace trivium {

// Sends the response to one request. The header waits for the first piece of
// the body, so an early failure still gets its status, and a body of one piece
// goes out with its length in the same write. The socket and the request must
// outlive it. Sending throws as Socket::Send does.
class Response {
 public:
  // Uses gzip only if `may_compress` and the request asks for it.
  Response(Socket& socket, const Request& request, bool may_compress)
      : socket_(socket), request_(request), may_compress_(may_compress) {}

  // For the header, whatever the status. The value must hold no line end.
  void AddField(std::string_view name, std::string_view value) {
    fields_.append(name).append(": ").append(value).append("\r\n");
  }

  // For the header, unless SendText answers.
  void SetEntityTag(std::string_view tag) {
    tag_field_.assign("ETag: ").append(tag).append("\r\n");
  }

  // Sends a piece of a successful response, as a ByteSink receives it.
  void Write(std::string_view content_type, std::string_view bytes, bool last);

  // Answers a HEAD request for a body that nobody has computed.
  void SendHeaderOnly(std::string_view content_type);

  void SendNotModified();

  // Whether a body that is not tiny will be compressed.
  bool compresses() const;

  // Sends a line of plain text as the whole response. Requires !started().
  void SendText(HttpStatus status, std::string_view line);

  // Once this is true, a failure can only be told by dropping the socket.
  bool started() const { return started_; }

  HttpStatus status() const { return status_; }

  // Whether another request may follow on the connection.
  bool keep_alive() const { return keep_alive_ && !ends_by_close_; }
  void EndConnection() { keep_alive_ = false; }

 private:
  void Start(std::string_view content_type, std::string_view bytes, bool last);
  void SendWhole(HttpStatus status, std::string_view content_type,
                 std::string_view body);
  void SendPiece(std::string_view header, std::string_view bytes, bool last);
  // `framing` is the field that tells where the body ends, if there is one.
  // `content_type` is empty if the status has no body.
  std::string Header(HttpStatus status, std::string_view content_type,
                     std::string_view framing) const;

  Socket& socket_;
  const Request& request_;
  bool may_compress_;
  std::string fields_;
  std::string tag_field_;
  bool keep_alive_ = request_.keep_alive;
  HttpStatus status_ = HttpStatus::kOk;
  bool started_ = false;
  bool ends_by_close_ = false;  // HTTP/1.0 has no chunks.
  std::optional<GzipCompressor> gzip_;
};

}  // namespace trivium

#endif  // TRIVIUM_SERVER_HTTP_RESPONSE_H_
