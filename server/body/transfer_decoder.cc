#include "server/body/transfer_decoder.h"

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <iterator>

#include "absl/strings/ascii.h"
#include "absl/strings/escaping.h"
#include "server/http/header_value.h"
#include "server/http_error.h"

namespace trivium {
namespace {

// The standard allows 76.
constexpr size_t kMaxLineBytes = size_t{64} << 10;

[[noreturn]] void Refuse(const std::string& encoding) {
  throw HttpError(HttpStatus::kBadRequest,
                  "a part is cut short, or is not in " + encoding +
                      " as its Content-Transfer-Encoding says");
}

// `line` has its line end, unless it is the last.
void AppendUnquoted(std::string_view line, std::string& out) {
  std::string_view end = line.substr(line.find_last_not_of("\r\n") + 1);
  line = line.substr(0, line.find_last_not_of(" \t\r\n") + 1);
  if (line.ends_with('=')) {  // The line goes on.
    line.remove_suffix(1);
    end = {};
  }
  for (size_t at; (at = line.find('=')) != line.npos;) {
    const std::string_view digits = line.substr(at + 1, 2);
    uint8_t byte = 0;
    if (digits.size() < 2 ||
        std::from_chars(digits.begin(), digits.end(), byte, 16).ptr !=
            digits.end())
      Refuse("quoted-printable");
    out.append(line.substr(0, at)).push_back(static_cast<char>(byte));
    line.remove_prefix(at + 3);
  }
  out.append(line).append(end);
}

}  // namespace

bool IsUnencoded(std::string_view encoding) {
  const HeaderValue value(encoding);
  return value.Is("") || value.Is("binary") || value.Is("8bit") ||
         value.Is("7bit");
}

TransferDecoder::TransferDecoder(std::string_view encoding, Spool& out)
    : out_(out) {
  if (HeaderValue(encoding).Is("base64")) {
    kind_ = Kind::kBase64;
  } else if (HeaderValue(encoding).Is("quoted-printable")) {
    kind_ = Kind::kQuotedPrintable;
  } else if (!IsUnencoded(encoding)) {
    throw HttpError(HttpStatus::kUnsupportedMediaType,
                    "the Content-Transfer-Encoding of a part must be binary, "
                    "8bit, 7bit, base64 or quoted-printable");
  }
}

void TransferDecoder::Write(std::string_view text, bool last) {
  if (kind_ == Kind::kBase64) return WriteBase64(text, last);
  if (kind_ == Kind::kQuotedPrintable) return WriteQuotedPrintable(text, last);
  out_.Append(text);
}

void TransferDecoder::WriteBase64(std::string_view text, bool last) {
  std::ranges::remove_copy_if(text, std::back_inserter(pending_),
                              absl::ascii_isspace);
  const size_t whole = pending_.size() / 4 * 4;
  std::string decoded;
  if ((last && whole < pending_.size()) ||
      !absl::Base64Unescape({pending_.data(), whole}, &decoded))
    Refuse("base64");
  out_.Append(decoded);
  pending_.erase(0, whole);
}

void TransferDecoder::WriteQuotedPrintable(std::string_view text, bool last) {
  std::string decoded;
  for (size_t end; (end = text.find('\n')) != text.npos;) {
    AppendUnquoted(pending_.append(text.substr(0, end + 1)), decoded);
    pending_.clear();
    text.remove_prefix(end + 1);
  }
  if (pending_.append(text).size() > kMaxLineBytes) Refuse("quoted-printable");
  if (last) AppendUnquoted(pending_, decoded);
  out_.Append(decoded);
}

}  // namespace trivium
