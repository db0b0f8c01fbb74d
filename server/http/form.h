#ifndef TRIVIUM_SERVER_HTTP_FORM_H_
#define TRIVIUM_SERVER_HTTP_FORM_H_

#include <string>
#include <string_view>
#include <vector>

namespace trivium {

// The parts of URLs and forms. These throw HttpError for what is malformed.

struct Parameter {
  std::string name;
  std::string value;
};

// Undoes the escapes of a name or a value.
std::string DecodeFormText(std::string_view text);

// Of `name=value`, decoded.
Parameter ReadParameter(std::string_view text);

// Of a URL's query, decoded.
std::vector<Parameter> ReadParameters(std::string_view form);

// What follows the "?" of a request's target, and what comes before it.
std::string_view QueryOf(std::string_view target);
std::string_view PathOf(std::string_view target);

// The parameter's value, which must be an absolute IRI.
const std::string& IriOf(const Parameter& parameter);

}  // namespace trivium

#endif  // TRIVIUM_SERVER_HTTP_FORM_H_
