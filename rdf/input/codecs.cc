#include "rdf/input/codecs.h"

#include <bzlib.h>
#include <lzma.h>
#include <zlib.h>
#include <zstd.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <new>

namespace trivium {
namespace {

using Status = Codec::Status;

// Runs `call` on a stream in zlib's style, which bzip2 and xz have copied.
template <typename Stream, typename Call>
auto Run(Stream& stream, std::string_view& in, std::span<char>& out,
         Call call) {
  constexpr size_t kMost = size_t{1} << 30;
  const size_t in_size = std::min(in.size(), kMost);
  const size_t out_size = std::min(out.size(), kMost);
  stream.next_in =
      reinterpret_cast<decltype(stream.next_in)>(const_cast<char*>(in.data()));
  stream.avail_in = in_size;
  stream.next_out = reinterpret_cast<decltype(stream.next_out)>(out.data());
  stream.avail_out = out_size;
  const auto code = call(&stream);
  in.remove_prefix(in_size - stream.avail_in);
  out = out.subspan(out_size - stream.avail_out);
  return code;
}

class Zlib final : public Codec {
 public:
  // zlib tells the wrappers apart by this number. The default is gzip's.
  explicit Zlib(int window_bits = MAX_WBITS + 16) {
    if (inflateInit2(&stream_, window_bits) != Z_OK) throw std::bad_alloc();
  }
  ~Zlib() override { inflateEnd(&stream_); }

  Status Unpack(std::string_view& in, std::span<char>& out) override {
    const int code = Run(stream_, in, out, [](z_stream* stream) {
      return inflate(stream, Z_NO_FLUSH);
    });
    if (code == Z_STREAM_END) return Status::kEnd;
    return code == Z_OK || code == Z_BUF_ERROR ? Status::kMore
                                               : Status::kDamaged;
  }

 private:
  z_stream stream_ = {};
};

class Bzip2 final : public Codec {
 public:
  Bzip2() {
    if (BZ2_bzDecompressInit(&stream_, 0, 0) != BZ_OK) throw std::bad_alloc();
  }
  ~Bzip2() override { BZ2_bzDecompressEnd(&stream_); }

  Status Unpack(std::string_view& in, std::span<char>& out) override {
    const int code = Run(stream_, in, out, BZ2_bzDecompress);
    if (code == BZ_STREAM_END) return Status::kEnd;
    return code == BZ_OK ? Status::kMore : Status::kDamaged;
  }

 private:
  bz_stream stream_ = {};
};

class Xz final : public Codec {
 public:
  Xz() {
    if (lzma_stream_decoder(&stream_, UINT64_MAX, 0) != LZMA_OK)
      throw std::bad_alloc();
  }
  ~Xz() override { lzma_end(&stream_); }

  Status Unpack(std::string_view& in, std::span<char>& out) override {
    const lzma_ret code = Run(stream_, in, out, [](lzma_stream* stream) {
      return lzma_code(stream, LZMA_RUN);
    });
    if (code == LZMA_STREAM_END) return Status::kEnd;
    return code == LZMA_OK || code == LZMA_BUF_ERROR ? Status::kMore
                                                     : Status::kDamaged;
  }

 private:
  lzma_stream stream_ = {};
};

class Zstd final : public Codec {
 public:
  Zstd() {
    if (stream_ == nullptr) throw std::bad_alloc();
    // Dumps are often packed with --long.
    ZSTD_DCtx_setParameter(stream_, ZSTD_d_windowLogMax, 31);
  }
  ~Zstd() override { ZSTD_freeDCtx(stream_); }

  Status Unpack(std::string_view& in, std::span<char>& out) override {
    ZSTD_inBuffer from = {in.data(), in.size(), 0};
    ZSTD_outBuffer to = {out.data(), out.size(), 0};
    const size_t code = ZSTD_decompressStream(stream_, &to, &from);
    in.remove_prefix(from.pos);
    out = out.subspan(to.pos);
    if (ZSTD_isError(code) != 0) return Status::kDamaged;
    return code == 0 ? Status::kEnd : Status::kMore;
  }

 private:
  ZSTD_DCtx* stream_ = ZSTD_createDCtx();
};

template <typename Kind>
std::unique_ptr<Codec> Make() {
  return std::make_unique<Kind>();
}

bool StartsGzip(std::string_view bytes) {
  return bytes.starts_with("\x1F\x8B");
}

bool StartsBzip2(std::string_view bytes) {
  // "BZh" alone could be a prefix in Turtle. A block or the stream's end
  // follows.
  return bytes.starts_with("BZh") && bytes.size() >= 10 &&
         (bytes.substr(4, 6) == "1AY&SY" ||
          bytes.substr(4, 6) == "\x17rE8P\x90");
}

bool StartsXz(std::string_view bytes) {
  return bytes.starts_with("\xFD\x37zXZ");
}

bool StartsZstd(std::string_view bytes) {
  // The second is a skippable frame, with which pzstd starts.
  return bytes.starts_with("\x28\xB5\x2F\xFD") ||
         (bytes.size() >= 4 && (bytes[0] & 0xF0) == 0x50 &&
          bytes.substr(1, 3) == "\x2A\x4D\x18");
}

}  // namespace

std::unique_ptr<Codec> MakeDeflate(std::string_view start) {
  const auto byte = [start](size_t i) -> uint8_t { return start[i]; };
  const bool wrapped = start.size() >= 2 && (byte(0) & 15) == Z_DEFLATED &&
                       (byte(0) * 256 + byte(1)) % 31 == 0;
  return std::make_unique<Zlib>(wrapped ? MAX_WBITS : -MAX_WBITS);
}

std::span<const Compression> Compressions() {
  static constexpr std::array<Compression, 4> kAll = {{
      {"gzip", ".gz", StartsGzip, Make<Zlib>},
      {"bzip2", ".bz2", StartsBzip2, Make<Bzip2>},
      {"xz", ".xz", StartsXz, Make<Xz>},
      {"zstd", ".zst", StartsZstd, Make<Zstd>},
  }};
  return kAll;
}

}  // namespace trivium
