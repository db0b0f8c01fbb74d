#include "server/body/body.h"

#include <cstddef>

#include "federation/http/codings.h"
#include "fmt/format.h"
#include "server/body/transfer_decoder.h"
#include "server/http/header_value.h"

namespace trivium {
namespace {

// Each takes memory, and no client has a reason for more than two.
constexpr size_t kMaxCodings = 4;
constexpr std::string_view kCodings = "gzip, deflate, zstd";
// Unpacking so much takes a fraction of a millisecond.
constexpr size_t kPieceBytes = size_t{64} << 10;

}  // namespace

void Body::Open(const SizeLimit& limit) {
  limit_ = limit;
  limit_.Check(request_.content_length.value_or(0));
  if (!IsUnencoded(request_.content_transfer_encoding)) {
    throw HttpError(HttpStatus::kUnsupportedMediaType,
                    "only a part of a multipart body may have a "
                    "Content-Transfer-Encoding");
  }
  CheckCodings();
  digests_.emplace(request_);
}

void Body::OpenUpload(const SizeLimit& limit) {
  // HTTP takes that for an empty body, with which a PUT would empty its graph.
  if (!request_.content_length && !request_.is_chunked) {
    throw HttpError(HttpStatus::kLengthRequired,
                    "an upload needs a Content-Length, which may be 0, or "
                    "Transfer-Encoding: chunked");
  }
  Open(limit);
  AllowSlow();
}

void Body::CheckCodings() {
  size_t count = 0;
  for (std::string_view rest = request_.content_encoding; !rest.empty();) {
    const HeaderValue coding(TakeUntil(',', rest));
    // Many clients mistake the field for the charset.
    if (coding.Is("") || coding.Is("identity") || coding.Is("utf-8") ||
        coding.Is("utf8"))
      continue;
    if (++count > kMaxCodings || !(coding.Is("gzip") || coding.Is("x-gzip") ||
                                   coding.Is("deflate") || coding.Is("zstd"))) {
      response_.AddField("Accept-Encoding", kCodings);
      throw HttpError(
          HttpStatus::kUnsupportedMediaType,
          fmt::format("the Content-Encoding must list at most {} of {}",
                      kMaxCodings, kCodings));
    }
  }
  is_packed_ = count > 0;
}

std::string_view Body::Next() {
  if (ended_) return {};
  const std::string_view piece = is_packed_ ? Unpack() : Receive();
  if (!piece.empty()) return piece;
  if (digests_) {
    digests_->Verify(request_.digests);
    digests_->Verify(reader_.trailing_digests());
  }
  ended_ = true;
  unpacked_ = nullptr;
  supervisor_.Start();
  return {};
}

void Body::CopyTo(Spool& spool) {
  for (std::string_view piece; !(piece = Next()).empty();) spool.Append(piece);
}

void Body::Discard(const SizeLimit& limit) {
  limit_ = limit;
  limit_.Check(request_.content_length.value_or(0));
  while (!Next().empty()) {
  }
}

std::string_view Body::Receive() {
  const std::string_view piece = reader_.NextPiece();
  limit_.Check(received_ += piece.size());
  if (digests_) digests_->Add(piece);
  return piece;
}

ByteSource Body::OpenUnpacked() {
  auto packed = [this, unread = std::string_view()](char* out,
                                                    size_t capacity) mutable {
    if (unread.empty()) unread = Receive();
    const size_t size = unread.copy(out, capacity);
    unread.remove_prefix(size);
    return size;
  };
  HttpFields fields;
  fields.AddLine("Content-Encoding: " + request_.content_encoding);
  return Decoded(packed, fields, "the body",
                 [this, size = uint64_t{0}](size_t more) mutable {
                   limit_.Check(size += more);
                   supervisor_.Poll();
                 });
}

std::string_view Body::Unpack() {
  try {
    if (!unpacked_) unpacked_ = OpenUnpacked();
    buffer_.resize(kPieceBytes);
    return {buffer_.data(), unpacked_(buffer_.data(), buffer_.size())};
  } catch (const Error& error) {
    // The peer that is at fault is the client.
    if (error.cause() != Error::Cause::kRemote) throw;
    throw HttpError(HttpStatus::kBadRequest, error.what());
  }
}

}  // namespace trivium
