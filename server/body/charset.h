#ifndef TRIVIUM_SERVER_BODY_CHARSET_H_
#define TRIVIUM_SERVER_BODY_CHARSET_H_

#include <string>
#include <string_view>

#include "rdf/formats.h"

namespace trivium {

// The charset of a Content-Type, as a name for AsUtf8. Empty if it has none.
// Throws HttpError if it is unknown.
std::string CharsetOf(std::string_view content_type);

// The same for a query, an update or a form, but empty also for UTF-8. It
// refuses UTF-16 and UTF-32, as the W3C's tests of the protocol demand.
std::string CharsetOfSparql(std::string_view content_type);

// Throws kSyntax, naming `name`, for bytes that `charset` lacks.
std::string ConvertToUtf8(std::string_view text, const std::string& charset,
                          const std::string& name);

// Reads all of `text`, unless it finds that it is not.
bool IsUtf8(const ByteSource& text);

}  // namespace trivium

#endif  // TRIVIUM_SERVER_BODY_CHARSET_H_
