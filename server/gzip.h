#ifndef TRIVIUM_SERVER_GZIP_H_
#define TRIVIUM_SERVER_GZIP_H_

#include <memory>
#include <string>
#include <string_view>

struct z_stream_s;

namespace trivium {

// Compresses one stream, piece by piece. Not thread-safe.
class GzipCompressor {
 public:
  GzipCompressor();
  ~GzipCompressor();

  // The result, which may be empty, is valid until the next call.
  std::string_view Compress(std::string_view piece, bool last);

 private:
  std::unique_ptr<z_stream_s> stream_;
  std::string output_;
};

}  // namespace trivium

#endif  // TRIVIUM_SERVER_GZIP_H_
