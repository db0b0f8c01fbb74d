#include "server/body/multipart.h"

#include <algorithm>
#include <string>

#include "server/body/transfer_decoder.h"
#include "server/http/header_value.h"
#include "server/http_error.h"

namespace trivium {
namespace {

// Far more than a file's name and type take.
constexpr size_t kMaxPartHeaderBytes = size_t{64} << 10;
// RFC 2046 allows 70. A search takes time in proportion to it.
constexpr size_t kMaxBoundaryBytes = 256;

[[noreturn]] void RefuseParts() {
  throw HttpError(HttpStatus::kBadRequest,
                  "the multipart body is malformed or cut short");
}

// Finds marks in a text that comes in pieces.
class Scanner {
 public:
  explicit Scanner(absl::FunctionRef<std::string_view()> next) : next_(next) {}

  // Gives `sink` the text before the next `mark`, and moves past that.
  void PassUntil(std::string_view mark,
                 absl::FunctionRef<void(std::string_view, bool last)> sink) {
    size_t found;
    while ((found = unread_.find(mark)) == unread_.npos) {
      // The rest may be the start of the mark.
      const size_t clear =
          unread_.size() - std::min(unread_.size(), mark.size());
      sink(unread_.substr(0, clear), false);
      unread_.remove_prefix(clear);
      Refill();
    }
    sink(unread_.substr(0, found), true);
    unread_.remove_prefix(found + mark.size());
  }

  bool StartsWith(std::string_view text) {
    while (unread_.size() < text.size()) Refill();
    return unread_.starts_with(text);
  }

 private:
  void Refill() {
    const std::string_view piece = next_();
    if (piece.empty()) RefuseParts();
    unread_ = buffer_.erase(0, buffer_.size() - unread_.size()).append(piece);
  }

  absl::FunctionRef<std::string_view()> next_;
  std::string buffer_ = "\r\n";  // The first boundary needs none before it.
  std::string_view unread_ = buffer_;
};

// The rest of the boundary's line, and the fields.
std::string ReadPartHeader(Scanner& scanner) {
  std::string header;
  scanner.PassUntil("\r\n\r\n", [&header](std::string_view text, bool) {
    if (header.append(text).size() > kMaxPartHeaderBytes) RefuseParts();
  });
  if (!Trim(header.substr(0, header.find('\r'))).empty()) RefuseParts();
  // A line that starts with a blank continues its field.
  for (size_t at = 2; at < header.size(); ++at) {
    if (header[at - 1] == '\n' && (header[at] == ' ' || header[at] == '\t'))
      header[at - 2] = header[at - 1] = ' ';
  }
  return header;
}

std::string_view FieldOf(std::string_view header, std::string_view name) {
  while (!header.empty()) {
    std::string_view value = TakeUntil('\n', header);
    if (EqualsIgnoringCase(TakeUntil(':', value), name))
      return TakeUntil('\r', value);
  }
  return {};
}

// The engine unpacks what it can tell by its content.
void CheckContentEncoding(std::string_view header) {
  const HeaderValue value(FieldOf(header, "Content-Encoding"));
  for (const char* known : {"", "identity", "gzip", "x-gzip", "zstd"}) {
    if (value.Is(known)) return;
  }
  throw HttpError(HttpStatus::kUnsupportedMediaType,
                  "the Content-Encoding of a part must be gzip or zstd");
}

}  // namespace

void ReadParts(absl::FunctionRef<std::string_view()> next,
               std::string_view boundary, Spool& spool,
               absl::FunctionRef<void(std::string_view content_type)> on_part) {
  if (boundary.empty() || boundary.size() > kMaxBoundaryBytes) {
    throw HttpError(HttpStatus::kBadRequest,
                    "the Content-Type of a multipart body needs a boundary of "
                    "1 to 70 characters");
  }
  const std::string delimiter = std::string("\r\n--").append(boundary);
  Scanner scanner(next);
  scanner.PassUntil(delimiter, [](std::string_view, bool) {});
  if (scanner.StartsWith("--"))
    throw HttpError(HttpStatus::kBadRequest, "the multipart body has no part");
  while (!scanner.StartsWith("--")) {
    const std::string header = ReadPartHeader(scanner);
    CheckContentEncoding(header);
    TransferDecoder decoder(FieldOf(header, "Content-Transfer-Encoding"),
                            spool);
    scanner.PassUntil(delimiter, [&decoder](std::string_view text, bool last) {
      decoder.Write(text, last);
    });
    on_part(FieldOf(header, "Content-Type"));
  }
  while (!next().empty()) {
  }
}

}  // namespace trivium
