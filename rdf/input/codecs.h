#ifndef TRIVIUM_RDF_INPUT_CODECS_H_
#define TRIVIUM_RDF_INPUT_CODECS_H_

#include <memory>
#include <span>
#include <string_view>

namespace trivium {

// Unpacks one stream of a compressed format.
class Codec {
 public:
  enum class Status { kMore, kEnd, kDamaged };

  virtual ~Codec() = default;

  // Takes what it has read off `in`, and what it has written off `out`.
  virtual Status Unpack(std::string_view& in, std::span<char>& out) = 0;
};

struct Compression {
  static constexpr size_t kSignatureBytes = 10;

  std::string_view name;
  std::string_view extension;
  bool (*starts)(std::string_view bytes);
  std::unique_ptr<Codec> (*make_codec)();
};

// gzip, bzip2, xz and zstd.
std::span<const Compression> Compressions();

// For HTTP's deflate with these first two bytes. The standard asks for zlib's
// wrapper, which some servers leave out.
std::unique_ptr<Codec> MakeDeflate(std::string_view start);

}  // namespace trivium

#endif  // TRIVIUM_RDF_INPUT_CODECS_H_
