#ifndef TRIVIUM_SERVER_HTTP_GZIP_H_
#define TRIVIUM_SERVER_HTTP_GZIP_H_

#include <zlib.h>

#include <string>
#include <string_view>

namespace trivium {

// Compresses one stream, piece by piece. Not thread-safe.
class GzipCompressor {
 public:
  GzipCompressor();
  GzipCompressor(const GzipCompressor&) = delete;
  GzipCompressor& operator=(const GzipCompressor&) = delete;
  ~GzipCompressor();

  // The result, which may be empty, is valid until the next call.
  std::string_view Compress(std::string_view piece, bool last);

 private:
  z_stream stream_ = {};
  std::string output_;
};

}  // namespace trivium

#endif  // TRIVIUM_SERVER_HTTP_GZIP_H_
