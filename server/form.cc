#include "server/form.h"

#include <charconv>
#include <cstdint>

#include "rdf/iri.h"
#include "rdf/unicode.h"
#include "server/header_value.h"
#include "server/http_error.h"

namespace trivium {
namespace {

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

[[noreturn]] void RefuseParts() {
  throw HttpError(HttpStatus::kBadRequest,
                  "the multipart body is malformed or cut short");
}

// `text` starts at the end of the boundary's line.
FormPart ReadPart(std::string_view text) {
  const size_t end = text.find("\r\n\r\n");
  if (end == text.npos) RefuseParts();
  FormPart part = {.content = text.substr(end + 4)};
  for (std::string_view fields = text.substr(0, end); !fields.empty();) {
    std::string_view value = TakeUntil('\n', fields);
    if (EqualsIgnoringCase(TakeUntil(':', value), "content-type"))
      part.content_type = value;
  }
  return part;
}

}  // namespace

std::vector<Parameter> ReadParameters(std::string_view form) {
  std::vector<Parameter> parameters;
  while (!form.empty()) {
    std::string_view value = TakeUntil('&', form);
    const std::string_view name = TakeUntil('=', value);
    parameters.push_back({DecodeFormText(name), DecodeFormText(value)});
  }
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

std::vector<FormPart> ReadParts(std::string_view body,
                                std::string_view boundary) {
  const std::string delimiter = std::string("\r\n--").append(boundary);
  const size_t first = body.find(delimiter.substr(2));
  if (boundary.empty() || first == body.npos) RefuseParts();
  body.remove_prefix(first + delimiter.size() - 2);
  std::vector<FormPart> parts;
  while (!body.starts_with("--")) {
    const size_t end = body.find(delimiter);
    if (end == body.npos) RefuseParts();
    parts.push_back(ReadPart(body.substr(0, end)));
    body.remove_prefix(end + delimiter.size());
  }
  return parts;
}

}  // namespace trivium
