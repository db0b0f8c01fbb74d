#ifndef TRIVIUM_RDF_PRINTABLE_H_
#define TRIVIUM_RDF_PRINTABLE_H_

#include <string>
#include <string_view>

namespace trivium {

// Outside text, made fit for a message of one line. Control characters, and
// bytes that are no UTF-8, become escapes such as \x0A.
std::string Printable(std::string_view text);

}  // namespace trivium

#endif  // TRIVIUM_RDF_PRINTABLE_H_
