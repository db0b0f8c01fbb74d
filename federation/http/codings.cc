#include "federation/http/codings.h"

#include <brotli/decode.h>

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

// A body that is cut before its signature must not pass for plain text.
void RequireSignature(ByteSource& body, const std::string& coding,
                      const std::string& origin) {
  const std::string start = Peek(body, Compression::kSignatureBytes);
  const auto fits = [&](const Compression& each) { return each.starts(start); };
  if (std::ranges::any_of(Compressions(), fits)) return;
  const bool cut = start.size() < Compression::kSignatureBytes;
  throw Error(Error::Cause::kRemote,
              fmt::format("{} is {}: its {} stream {}", origin,
                          cut ? "cut short" : "damaged", coding,
                          cut ? "ends early" : "is invalid"));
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
    } else if (coding == "deflate" || coding == "br") {
      unpacked = false;
      const bool brotli = coding == "br";
      auto codec =
          brotli ? std::make_unique<Brotli>() : MakeDeflate(Peek(body, 2));
      body = Decompressed(body, origin, brotli ? "br" : "deflate",
                          std::move(codec));
      meter = AttachMeter(body, meter);
    } else {
      throw Error(Error::Cause::kRemote,
                  fmt::format("{} has the unknown encoding \"{}\"", origin,
                              Excerpt(coding)));
    }
    body = [body](char* out, size_t capacity) {
      return BlamingTheServer([&] { return body(out, capacity); });
    };
  }
  return body;
}

}  // namespace trivium
