#ifndef TRIVIUM_SERVER_FORM_H_
#define TRIVIUM_SERVER_FORM_H_

#include <string>
#include <string_view>
#include <vector>

namespace trivium {

// The parts of URLs and forms. These throw HttpError for what is malformed.

struct Parameter {
  std::string name;
  std::string value;
};

// Of a URL's query or an application/x-www-form-urlencoded body, decoded.
std::vector<Parameter> ReadParameters(std::string_view form);

// What follows the "?" of a request's target, and what comes before it.
std::string_view QueryOf(std::string_view target);
std::string_view PathOf(std::string_view target);

// The parameter's value, which must be an absolute IRI.
const std::string& IriOf(const Parameter& parameter);

struct FormPart {
  std::string_view content_type;  // Empty if it has none.
  std::string_view content;
};

// Of a multipart/form-data body.
std::vector<FormPart> ReadParts(std::string_view body,
                                std::string_view boundary);

}  // namespace trivium

#endif  // TRIVIUM_SERVER_FORM_H_
