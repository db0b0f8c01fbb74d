#ifndef TRIVIUM_FEDERATION_HTTP_MENDING_H_
#define TRIVIUM_FEDERATION_HTTP_MENDING_H_

#include <cstddef>
#include <string>
#include <string_view>

// Public endpoints hold terms that no parser of RDF accepts, and one of those
// should not cost the whole answer. These functions give the nearest text that
// every writer may copy, and leave a well-formed one as it is.

namespace trivium {

// Writes each byte that `keeps` refuses as %XX.
std::string PercentEncoded(std::string_view text, bool (*keeps)(unsigned char));

// Percent-encodes what no IRI has.
std::string MendedIri(std::string_view iri);

// "en_US" becomes "en-US". What is beyond that becomes a private tag, "und-x-"
// and its bytes in hexadecimal.
std::string MendedLanguageTag(std::string_view tag);

// Different labels stay different.
std::string MendedLabel(std::string_view label);

// Mends the IRIs and language tags in a text of Turtle or its relatives. Any
// other fault stays.
std::string MendedTurtle(std::string_view text);

// A few lines of a terminal.
inline constexpr size_t kExcerptBytes = 300;

// The start of another server's message, as one line that is safe to print.
std::string Excerpt(std::string_view message);

}  // namespace trivium

#endif  // TRIVIUM_FEDERATION_HTTP_MENDING_H_
