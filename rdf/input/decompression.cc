#include "rdf/input/decompression.h"

#include <algorithm>
#include <memory>
#include <utility>

#include "fmt/format.h"
#include "runtime/error.h"

namespace trivium {
namespace {

constexpr size_t kBufferBytes = size_t{128} << 10;
// A server may pack a packed file again.
constexpr int kMaxLayers = 3;

class Decompressor {
 public:
  // Without a `make_codec` in `compression`, `only` reads the only stream.
  Decompressor(ByteSource source, const Compression& compression,
               std::string name, std::unique_ptr<Codec> only = nullptr)
      : source_(std::move(source)),
        compression_(compression),
        name_(std::move(name)),
        codec_(std::move(only)) {}

  size_t Read(char* out, size_t capacity) {
    std::span<char> room(out, capacity);
    while (room.size() == capacity && (codec_ || StartStream())) {
      const bool has_input = Refill();
      const Codec::Status status = codec_->Unpack(unread_, room);
      if (status == Codec::Status::kDamaged) Fail("is damaged", "is invalid");
      if (status == Codec::Status::kEnd) {
        codec_.reset();
      } else if (!has_input && room.size() == capacity) {
        Fail("is cut short", "ends early");
      }
    }
    return capacity - room.size();
  }

 private:
  bool Refill() {
    if (unread_.empty()) {
      unread_ = {buffer_.data(), source_(buffer_.data(), buffer_.size())};
      read_ += unread_.size();
    }
    return !unread_.empty();
  }

  // Zeros may pad a stream.
  bool StartStream() {
    while (Refill()) {
      if (compression_.make_codec == nullptr) Fail("is damaged", "is invalid");
      unread_.remove_prefix(
          std::min(unread_.find_first_not_of('\0'), unread_.size()));
      if (unread_.empty()) continue;
      codec_ = compression_.make_codec();
      return true;
    }
    return false;
  }

  [[noreturn]] void Fail(const char* state, const char* how) const {
    throw Error(
        Error::Cause::kSyntax,
        fmt::format(
            "{} {}: its {} stream {} at byte {}; copy or download it again",
            name_, state, compression_.name, how, read_ - unread_.size()));
  }

  ByteSource source_;
  Compression compression_;
  std::string name_;
  std::unique_ptr<Codec> codec_;  // Null between streams.
  std::string buffer_ = std::string(kBufferBytes, '\0');
  std::string_view unread_;
  uint64_t read_ = 0;
};

}  // namespace

ByteSource Decompressed(ByteSource source, const std::string& name,
                        Meter& meter) {
  meter = AttachMeter(source, meter);
  for (int layer = 0; layer < kMaxLayers; ++layer) {
    const std::string start = Peek(source, Compression::kSignatureBytes);
    const auto compression = std::ranges::find_if(
        Compressions(),
        [&](const Compression& each) { return each.starts(start); });
    if (compression == Compressions().end()) break;
    source = [state = std::make_shared<Decompressor>(
                  std::move(source), *compression, name)](char* out,
                                                          size_t capacity) {
      return state->Read(out, capacity);
    };
    meter = AttachMeter(source, meter);
  }
  return source;
}

ByteSource Decompressed(ByteSource source, const std::string& name,
                        const char* format, std::unique_ptr<Codec> codec) {
  return [state = std::make_shared<Decompressor>(
              std::move(source), Compression{format}, name, std::move(codec))](
             char* out, size_t capacity) { return state->Read(out, capacity); };
}

}  // namespace trivium
