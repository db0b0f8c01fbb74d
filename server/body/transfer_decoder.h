#ifndef TRIVIUM_SERVER_BODY_TRANSFER_DECODER_H_
#define TRIVIUM_SERVER_BODY_TRANSFER_DECODER_H_

#include <string>
#include <string_view>

#include "server/body/spool.h"

namespace trivium {

// Whether a Content-Transfer-Encoding, which may be empty, leaves the bytes as
// they are.
bool IsUnencoded(std::string_view encoding);

// Undoes the Content-Transfer-Encoding of a part, by RFC 2045, and appends the
// result to `out`. It throws HttpError for an unknown encoding or a malformed
// text.
class TransferDecoder {
 public:
  TransferDecoder(std::string_view encoding, Spool& out);

  // Takes the text as a ByteSink does.
  void Write(std::string_view text, bool last);

 private:
  enum class Kind { kNone, kBase64, kQuotedPrintable };

  void WriteBase64(std::string_view text, bool last);
  void WriteQuotedPrintable(std::string_view text, bool last);

  Kind kind_ = Kind::kNone;
  Spool& out_;
  std::string pending_;  // Cannot be decoded before more has come.
};

}  // namespace trivium

#endif  // TRIVIUM_SERVER_BODY_TRANSFER_DECODER_H_
