#include "server/http/response.h"

#include <fmt/core.h>

#include <array>
#include <boost/beast/http/status.hpp>
#include <ctime>

#include "server/http/negotiation.h"

namespace trivium {
namespace {

// A smaller body fits into one packet as it is.
constexpr size_t kMinCompressedBytes = 1024;

std::string_view HttpDate() {
  thread_local std::time_t formatted = 0;
  thread_local std::array<char, 32> text;
  const std::time_t now = std::time(nullptr);
  if (now != formatted) {
    std::tm parts;
    std::strftime(text.data(), text.size(), "%a, %d %b %Y %H:%M:%S GMT",
                  gmtime_r(&now, &parts));
    formatted = now;
  }
  return text.data();
}

std::string_view FieldsFor(HttpStatus status) {
  switch (status) {
    case HttpStatus::kOk:
    case HttpStatus::kNotModified:
      return "Vary: Accept, Accept-Encoding\r\n";
    case HttpStatus::kUnauthorized:
      return "WWW-Authenticate: Bearer\r\n";
    case HttpStatus::kUnavailable:
      return "Retry-After: 1\r\n";
    default:
      return "";
  }
}

}  // namespace

void Response::Write(std::string_view content_type, std::string_view bytes,
                     bool last) {
  if (!started_ && bytes.size() >= kMinCompressedBytes && compresses())
    gzip_.emplace();
  if (gzip_) bytes = gzip_->Compress(bytes, last);
  if (started_) {
    SendPiece({}, bytes, last);
  } else {
    Start(content_type, bytes, last);
  }
}

void Response::SendHeaderOnly(std::string_view content_type) {
  started_ = true;
  socket_.Send({Header(HttpStatus::kOk, content_type, {})});
}

void Response::SendNotModified() {
  started_ = true;
  status_ = HttpStatus::kNotModified;
  socket_.Send({Header(status_, {}, {})});
}

bool Response::compresses() const {
  return may_compress_ && AcceptsGzip(request_.accept_encoding);
}

void Response::SendText(HttpStatus status, std::string_view line) {
  gzip_.reset();
  tag_field_.clear();
  SendWhole(status, "text/plain", fmt::format("{}\n", line));
}

void Response::Start(std::string_view content_type, std::string_view bytes,
                     bool last) {
  if (last) return SendWhole(HttpStatus::kOk, content_type, bytes);
  started_ = true;
  ends_by_close_ = request_.is_http_1_0;
  if (ends_by_close_) socket_.SetResetOnClose(true);
  SendPiece(Header(HttpStatus::kOk, content_type,
                   ends_by_close_ ? "" : "Transfer-Encoding: chunked\r\n"),
            bytes, false);
}

void Response::SendWhole(HttpStatus status, std::string_view content_type,
                         std::string_view body) {
  started_ = true;
  status_ = status;
  socket_.Send({Header(status, content_type,
                       fmt::format("Content-Length: {}\r\n", body.size())),
                request_.method == "HEAD" ? "" : body});
}

void Response::SendPiece(std::string_view header, std::string_view bytes,
                         bool last) {
  if (ends_by_close_) {
    socket_.Send({header, bytes});
    if (last) socket_.SetResetOnClose(false);
  } else if (bytes.empty()) {  // An empty chunk would end the body.
    socket_.Send({header, last ? "0\r\n\r\n" : ""});
  } else {
    socket_.Send({header, fmt::format("{:x}\r\n", bytes.size()), bytes,
                  last ? "\r\n0\r\n\r\n" : "\r\n"});
  }
}

std::string Response::Header(HttpStatus status, std::string_view content_type,
                             std::string_view framing) const {
  namespace http = boost::beast::http;
  const std::string_view reason =
      http::obsolete_reason(static_cast<http::status>(status));
  std::string_view connection = "Connection: close\r\n";
  if (keep_alive()) {
    connection = request_.is_http_1_0 ? "Connection: keep-alive\r\n" : "";
  }
  return fmt::format(
      "HTTP/1.1 {} {}\r\nDate: {}{}{}{}\r\n{}{}{}{}{}{}\r\n",
      static_cast<int>(status), reason, HttpDate(),
      content_type.empty() ? "" : "\r\nContent-Type: ", content_type,
      content_type.starts_with("text/") ? "; charset=utf-8" : "",
      gzip_ ? "Content-Encoding: gzip\r\n" : "", framing, FieldsFor(status),
      fields_, tag_field_, connection);
}

}  // namespace trivium
