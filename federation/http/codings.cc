#include "federation/http/codings.h"

#include <brotli/decode.h>
#include <zlib.h>

#include <algorithm>
#include <cstdint>
#include <memory>
#include <new>
#include <utility>
#include <vector>

#include "federation/http/mending.h"
#include "fmt/format.h"
#include "rdf/input/codecs.h"
#include "rdf/input/decompression.h"
#include "runtime/error.h"

namespace trivium {
namespace {

// Each takes a buffer and a window. An origin and a proxy need two.
constexpr size_t kMaxCodings = 5;
constexpr size_t kBufferBytes = size_t{64} << 10;

// The standard asks for zlib's wrapper, which some servers leave out.
class Deflate final : public Codec {
 public:
  explicit Deflate(std::string_view start) {
    const auto byte = [start](size_t i) -> uint8_t { return start[i]; };
    const bool wrapped = start.size() >= 2 && (byte(0) & 15) == Z_DEFLATED &&
                         (byte(0) * 256 + byte(1)) % 31 == 0;
    if (inflateInit2(&stream_, wrapped ? MAX_WBITS : -MAX_WBITS) != Z_OK)
      throw std::bad_alloc();
  }
  ~Deflate() override { inflateEnd(&stream_); }

  Status Unpack(std::string_view& in, std::span<char>& out) override {
    stream_.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(in.data()));
    stream_.avail_in = in.size();
    stream_.next_out = reinterpret_cast<Bytef*>(out.data());
    stream_.avail_out = out.size();
    const int code = inflate(&stream_, Z_NO_FLUSH);
    in.remove_prefix(in.size() - stream_.avail_in);
    out = out.last(stream_.avail_out);
    if (code != Z_OK && code != Z_BUF_ERROR)
      return code == Z_STREAM_END ? Status::kEnd : Status::kDamaged;
    return Status::kMore;
  }

 private:
  z_stream stream_ = {};
};

class Brotli final : public Codec {
 public:
  Brotli() {
    if (state_ == nullptr) throw std::bad_alloc();
  }
  ~Brotli() override { BrotliDecoderDestroyInstance(state_); }

  Status Unpack(std::string_view& in, std::span<char>& out) override {
    size_t unread = in.size();
    size_t room = out.size();
    const auto* from = reinterpret_cast<const uint8_t*>(in.data());
    auto* to = reinterpret_cast<uint8_t*>(out.data());
    const BrotliDecoderResult result = BrotliDecoderDecompressStream(
        state_, &unread, &from, &room, &to, nullptr);
    in.remove_prefix(in.size() - unread);
    out = out.last(room);
    if (result == BROTLI_DECODER_RESULT_SUCCESS) return Status::kEnd;
    return result == BROTLI_DECODER_RESULT_ERROR ? Status::kDamaged
                                                 : Status::kMore;
  }

 private:
  BrotliDecoderState* state_ =
      BrotliDecoderCreateInstance(nullptr, nullptr, nullptr);
};

[[noreturn]] void Fail(const std::string& origin, const std::string& coding,
                       bool cut) {
  throw Error(Error::Cause::kRemote,
              fmt::format("{} is {}: its {} stream {}", origin,
                          cut ? "cut short" : "damaged", coding,
                          cut ? "ends early" : "is invalid"));
}

// For the codings that Decompressed cannot know by their first bytes. They have
// no members, so nothing may follow the stream.
struct SingleStream {
  size_t Read(char* out, size_t capacity) {
    const std::span<char> whole(out, std::min(capacity, kBufferBytes));
    std::span<char> room = whole;
    while (room.size() == whole.size()) {
      if (unread.empty())
        unread = {buffer.data(), source(buffer.data(), buffer.size())};
      const bool has_input = !unread.empty();
      if (!codec && !has_input) break;
      const auto status =
          codec ? codec->Unpack(unread, room) : Codec::Status::kDamaged;
      if (status == Codec::Status::kEnd) {
        codec.reset();
      } else if (status == Codec::Status::kDamaged ||
                 (!has_input && room.size() == whole.size())) {
        Fail(origin, coding, status == Codec::Status::kMore);
      }
    }
    return whole.size() - room.size();
  }

  ByteSource source;
  std::string coding;
  std::string origin;
  std::unique_ptr<Codec> codec;  // Null after the stream.
  std::string buffer = std::string(kBufferBytes, '\0');
  std::string_view unread;
};

// A body that is cut before its signature must not pass for plain text.
void RequireSignature(ByteSource& body, const std::string& coding,
                      const std::string& origin) {
  const std::string start = Peek(body, Compression::kSignatureBytes);
  const auto fits = [&](const Compression& each) { return each.starts(start); };
  if (std::ranges::none_of(Compressions(), fits))
    Fail(origin, coding, start.size() < Compression::kSignatureBytes);
}

// The fault is the other server's, not that of a caller's input.
template <typename Call>
auto BlamingTheServer(const Call& call) {
  try {
    return call();
  } catch (const Error& error) {
    if (error.cause() != Error::Cause::kSyntax) throw;
    throw Error(Error::Cause::kRemote, error.what());
  }
}

// The outermost comes first.
std::vector<std::string> CodingsOf(const HttpFields& fields) {
  std::vector<std::string> codings = fields.List("transfer-encoding");
  if (!codings.empty() && codings.back() == "chunked") codings.pop_back();
  const std::vector<std::string> inner = fields.List("content-encoding");
  codings.insert(codings.begin(), inner.begin(), inner.end());
  std::erase(codings, "identity");
  std::erase(codings, "none");
  std::ranges::reverse(codings);
  return codings;
}

}  // namespace

ByteSource Decoded(ByteSource body, const HttpFields& fields,
                   const std::string& origin, Meter meter) {
  const std::vector<std::string> codings = CodingsOf(fields);
  if (codings.size() > kMaxCodings) {
    throw Error(Error::Cause::kRemote,
                fmt::format("{} has over {} encodings", origin, kMaxCodings));
  }
  bool unpacked = false;  // Decompressed takes off several layers at once.
  for (const std::string& coding : codings) {
    if (coding == "gzip" || coding == "x-gzip" || coding == "zstd") {
      if (!std::exchange(unpacked, true))
        RequireSignature(body, coding, origin);
      body =
          BlamingTheServer([&] { return Decompressed(body, origin, meter); });
      body = [body](char* out, size_t capacity) {
        return BlamingTheServer([&] { return body(out, capacity); });
      };
      continue;
    }
    unpacked = false;
    const auto stream = std::make_shared<SingleStream>(
        SingleStream{.source = body, .coding = coding, .origin = origin});
    if (coding == "deflate") {
      stream->codec = std::make_unique<Deflate>(Peek(stream->source, 2));
    } else if (coding == "br") {
      stream->codec = std::make_unique<Brotli>();
    } else {
      throw Error(Error::Cause::kRemote,
                  fmt::format("{} has the unknown encoding \"{}\"", origin,
                              Excerpt(coding)));
    }
    body = [stream](char* out, size_t capacity) {
      return stream->Read(out, capacity);
    };
    meter = AttachMeter(body, meter);
  }
  return body;
}

}  // namespace trivium
