#include "server/http/form.h"

#include <charconv>
#include <cstdint>

#include "rdf/iri.h"
#include "rdf/unicode.h"
#include "server/http/header_value.h"
#include "server/http_error.h"

namespace trivium {

// Boost.URL would refuse the braces and the like that browsers leave unescaped.
std::string DecodeFormText(std::string_view text) {
  std::string decoded(text.size(), '\0');
  char* out = decoded.data();
  for (size_t at = 0; at < text.size(); ++at) {
    uint8_t byte = text[at] == '+' ? ' ' : text[at];
    if (byte == '%') {
      const char* digits = text.data() + at + 1;
      if (text.size() - at < 3 ||
          std::from_chars(digits, digits + 2, byte, 16).ptr != digits + 2) {
        throw HttpError(HttpStatus::kBadRequest,
                        "a parameter has a % without two hexadecimal digits; "
                        "write the character itself as %25");
      }
      at += 2;
    }
    *out++ = static_cast<char>(byte);
  }
  decoded.resize(out - decoded.data());
  return decoded;
}

Parameter ReadParameter(std::string_view text) {
  const std::string_view name = TakeUntil('=', text);
  return {DecodeFormText(name), DecodeFormText(text)};
}

std::vector<Parameter> ReadParameters(std::string_view form) {
  std::vector<Parameter> parameters;
  while (!form.empty())
    parameters.push_back(ReadParameter(TakeUntil('&', form)));
  return parameters;
}

std::string_view QueryOf(std::string_view target) {
  TakeUntil('?', target);
  return target;
}

std::string_view PathOf(std::string_view target) {
  target = target.substr(0, target.find('?'));
  const size_t scheme_end = target.find("://");
  if (target.starts_with('/') || scheme_end == std::string_view::npos)
    return target;
  // The absolute form, which proxies send.
  const size_t path = target.find('/', scheme_end + 3);
  return path == std::string_view::npos ? "/" : target.substr(path);
}

const std::string& IriOf(const Parameter& parameter) {
  const std::string& iri = parameter.value;
  if (!IsValidUtf8(iri) || !IsAbsoluteIri(iri) || !HasOnlyIriCharacters(iri)) {
    throw HttpError(HttpStatus::kBadRequest,
                    parameter.name + " must be an absolute IRI");
  }
  return iri;
}

}  // namespace trivium
