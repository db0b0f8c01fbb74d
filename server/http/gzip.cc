#include "server/http/gzip.h"

#include "runtime/error.h"

namespace trivium {

GzipCompressor::GzipCompressor() {
  constexpr int kGzipWrapper = 16;
  constexpr int kDefaultMemoryLevel = 8;
  if (deflateInit2(&stream_, Z_BEST_SPEED, Z_DEFLATED, MAX_WBITS + kGzipWrapper,
                   kDefaultMemoryLevel, Z_DEFAULT_STRATEGY) != Z_OK) {
    throw Error(Error::Cause::kIo, "no memory to compress the answer");
  }
}

GzipCompressor::~GzipCompressor() { deflateEnd(&stream_); }

std::string_view GzipCompressor::Compress(std::string_view piece, bool last) {
  stream_.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(piece.data()));
  stream_.avail_in = piece.size();
  size_t size = 0;
  do {
    if (size == output_.size()) output_.resize(2 * size + 4096);
    stream_.next_out = reinterpret_cast<Bytef*>(output_.data() + size);
    stream_.avail_out = output_.size() - size;
    deflate(&stream_, last ? Z_FINISH : Z_NO_FLUSH);
    size = output_.size() - stream_.avail_out;
  } while (stream_.avail_out == 0);
  return {output_.data(), size};
}

}  // namespace trivium
