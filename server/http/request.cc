#include "server/http/request.h"

#include <fmt/core.h>

#include <algorithm>
#include <boost/beast/http/basic_parser.hpp>
#include <cstring>
#include <utility>

#include "server/http_error.h"

namespace trivium {
namespace {

namespace http = boost::beast::http;
using boost::beast::error_code;
using BeastView = boost::beast::string_view;

constexpr size_t kUsualBufferBytes = size_t{16} << 10;

// Skipping so much takes less than a round trip.
constexpr uint64_t kMaxSkippedBytes = uint64_t{64} << 10;

// The fields that Beast has no number for.
constexpr std::pair<std::string_view, std::string Request::*> kOtherFields[] = {
    {"Content-Digest", &Request::digests},
    {"Repr-Digest", &Request::digests},
    {"X-Forwarded-For", &Request::forwarded_for},
    {"X-Forwarded-Host", &Request::forwarded_host},
    {"X-Forwarded-Prefix", &Request::forwarded_prefix},
    {"X-Forwarded-Proto", &Request::forwarded_proto},
    {"X-HTTP-Method", &Request::method_override},
    {"X-HTTP-Method-Override", &Request::method_override},
    {"X-Method-Override", &Request::method_override},
};

std::string& Present(std::optional<std::string>& field) {
  return field ? *field : field.emplace();
}

// Where the value of a field goes. Null if nowhere.
std::string* PlaceOf(http::field field, BeastView name, Request& request) {
  switch (field) {
    case http::field::accept:
      return &request.accept;
    case http::field::accept_encoding:
      return &request.accept_encoding;
    case http::field::accept_language:
      return &request.accept_language;
    case http::field::authorization:
      return &request.authorization;
    case http::field::content_encoding:
      return &request.content_encoding;
    case http::field::content_md5:
    case http::field::digest:
      return &request.digests;
    case http::field::content_transfer_encoding:
      return &request.content_transfer_encoding;
    case http::field::content_type:
      return &request.content_type;
    case http::field::forwarded:
      return &request.forwarded;
    case http::field::host:
      return &request.host;
    case http::field::if_match:
      return &Present(request.if_match);
    case http::field::if_none_match:
      return &Present(request.if_none_match);
    case http::field::origin:
      return &request.origin;
    case http::field::trailer:
      return &request.trailer;
    default:
      for (const auto& [other, member] : kOtherFields) {
        if (boost::beast::iequals(name, other)) return &(request.*member);
      }
      return nullptr;
  }
}

// Fills a Request directly, where Beast's own parser allocates for each field.
class Parser final : public http::basic_parser<true> {
 public:
  Parser() { body_limit(boost::none); }

  // Returns how many bytes it used; 0 if it needs more first.
  size_t Put(std::string_view bytes) {
    // Beast's limit is for one piece of the header, not for their sum.
    header_limit(kMaxHeaderBytes - header_bytes_);
    const bool in_header = !is_header_done();
    error_code error;
    const size_t used = put({bytes.data(), bytes.size()}, error);
    if (in_header)
      header_bytes_ = std::min(header_bytes_ + used, kMaxHeaderBytes);
    if (error == http::error::header_limit) {
      throw HttpError(
          HttpStatus::kHeaderTooLarge,
          fmt::format("the URL and header pass the limit of {} MiB; "
                      "send a long query with POST",
                      kMaxHeaderBytes >> 20));
    }
    if (error && error != http::error::need_more) {
      throw HttpError(HttpStatus::kBadRequest,
                      "malformed HTTP request: " + error.message());
    }
    return used;
  }

  // Whether the client waits for leave to send the body.
  bool expects_continue() const { return expects_continue_ && !is_done(); }
  void Continue() { expects_continue_ = false; }

  Request TakeRequest() {
    request_.keep_alive = keep_alive();
    request_.is_chunked = chunked();
    if (content_length()) request_.content_length = *content_length();
    return std::exchange(request_, {});
  }

  // What the last Put has found of the body.
  std::string_view TakePiece() { return std::exchange(piece_, {}); }

  // After TakeRequest, this has the fields that follow the body.
  const Request& trailers() const { return request_; }

 private:
  void on_request_impl(http::verb, BeastView method, BeastView target,
                       int version, error_code&) override {
    request_.method = method;
    request_.target = target;
    request_.is_http_1_0 = version == 10;
  }

  void on_field_impl(http::field field, BeastView name, BeastView value,
                     error_code&) override {
    if (std::string* place = PlaceOf(field, name, request_)) {
      place->append(place->empty() ? "" : ",")
          .append(field == http::field::content_md5 ? "md5=" : "")
          .append(value);
    } else if (!is_header_done()) {
      Note(field, value);
    }
  }

  void Note(http::field field, BeastView value) {
    if (field == http::field::content_range) request_.has_content_range = true;
    if (field == http::field::if_unmodified_since)
      request_.has_if_unmodified_since = true;
    if (field == http::field::expect && !value.empty() &&
        !request_.is_http_1_0) {
      expects_continue_ = true;
      if (!boost::beast::iequals(value, "100-continue")) {
        throw HttpError(HttpStatus::kExpectationFailed,
                        "the only supported Expect is 100-continue");
      }
    }
    if (field == http::field::transfer_encoding &&
        !boost::beast::iequals(value, "chunked")) {
      // Beast would take such a body for the next request.
      throw HttpError(HttpStatus::kNotImplemented,
                      "the only supported Transfer-Encoding is chunked");
    }
  }

  size_t on_body_impl(BeastView bytes, error_code&) override {
    piece_ = bytes;
    return bytes.size();
  }

  size_t on_chunk_body_impl(uint64_t, BeastView bytes,
                            error_code& error) override {
    return on_body_impl(bytes, error);
  }

  void on_response_impl(int, BeastView, int, error_code&) override {}
  void on_header_impl(error_code&) override {}
  void on_body_init_impl(const boost::optional<uint64_t>&,
                         error_code&) override {}
  void on_chunk_header_impl(uint64_t, BeastView, error_code&) override {}
  void on_finish_impl(error_code&) override {}

  Request request_;
  size_t header_bytes_ = 0;
  bool expects_continue_ = false;
  std::string_view piece_;
};

}  // namespace

struct RequestReader::Message {
  std::optional<Parser> parser;  // One serves only one request.
};

RequestReader::RequestReader(Socket& socket)
    : socket_(socket), message_(std::make_unique<Message>()) {}

RequestReader::~RequestReader() = default;

std::optional<Request> RequestReader::Next() {
  if (unread().empty()) {
    if (buffer_.size() != kUsualBufferBytes)
      std::string(kUsualBufferBytes, '\0').swap(buffer_);
    begin_ = 0;
    end_ = socket_.AwaitMessage(buffer_);
    if (end_ == 0) return std::nullopt;
  } else {
    socket_.RenewDeadline();
  }
  if (!SkipEmptyLines()) return std::nullopt;
  paused_.reset();
  Parser& parser = message_->parser.emplace();
  while (!parser.is_header_done()) {
    if (!Advance()) return std::nullopt;
  }
  return parser.TakeRequest();
}

std::string_view RequestReader::NextPiece() {
  Parser& parser = *message_->parser;
  if (parser.expects_continue()) {
    socket_.Send({"HTTP/1.1 100 Continue\r\n\r\n"});
    parser.Continue();
  }
  if (paused_) socket_.PostponeDeadline(Socket::Clock::now() - *paused_);
  std::string_view piece;
  while (piece.empty() && !parser.is_done()) {
    if (!Advance()) {
      if (socket_.interrupted())
        throw Error(Error::Cause::kCancelled, "the request was cancelled");
      throw HttpError(HttpStatus::kBadRequest, "the body is cut short");
    }
    piece = parser.TakePiece();
  }
  if (paused_ && !piece.empty()) {
    socket_.PostponeDeadline(std::ssize(piece) * kTimePerByte);
    paused_ = Socket::Clock::now();
  } else {
    paused_.reset();
  }
  return piece;
}

void RequestReader::AllowSlowBody() {
  socket_.RenewDeadline();
  paused_ = Socket::Clock::now();
}

const std::string& RequestReader::trailing_digests() const {
  return message_->parser->trailers().digests;
}

bool RequestReader::has_read_body() const {
  return message_->parser->is_done();
}

bool RequestReader::CanSkipBody() const {
  const Parser& parser = *message_->parser;
  const auto rest = parser.content_length_remaining();
  return parser.is_done() ||
         (rest && *rest <= kMaxSkippedBytes && !parser.expects_continue());
}

bool RequestReader::SkipBody() {
  try {
    while (!NextPiece().empty()) {
    }
    return true;
  } catch (const Error&) {
    return false;
  }
}

bool RequestReader::Advance() {
  const size_t used = unread().empty() ? 0 : message_->parser->Put(unread());
  begin_ += used;
  if (used > 0 || ReceiveMore()) return true;
  if (!socket_.IsLate()) return false;
  throw HttpError(
      HttpStatus::kRequestTimeout,
      fmt::format("{}; the server's operator can allow more time with "
                  "--client-timeout",
                  paused_ ? "the upload has stalled, or only trickles"
                          : "the request did not arrive whole in time"));
}

// Old clients send a line end after a body.
bool RequestReader::SkipEmptyLines() {
  while (true) {
    begin_ += std::min(unread().find_first_not_of("\r\n"), unread().size());
    if (!unread().empty()) return true;
    if (!ReceiveMore()) return false;
  }
}

bool RequestReader::ReceiveMore() {
  std::memmove(buffer_.data(), unread().data(), unread().size());
  end_ -= std::exchange(begin_, 0);
  if (end_ > kMaxHeaderBytes) {
    throw HttpError(HttpStatus::kBadRequest,
                    "malformed HTTP request: a chunk's header has no end");
  }
  if (end_ == buffer_.size()) buffer_.resize(4 * end_);
  const size_t received = socket_.Receive(std::span(buffer_).subspan(end_));
  end_ += received;
  return received > 0;
}

}  // namespace trivium
