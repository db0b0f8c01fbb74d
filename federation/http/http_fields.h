#ifndef TRIVIUM_FEDERATION_HTTP_HTTP_FIELDS_H_
#define TRIVIUM_FEDERATION_HTTP_HTTP_FIELDS_H_

#include <chrono>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace trivium {

// The fields of a reply's header and trailer. Ask for names in lower case.
class HttpFields {
 public:
  // Takes a line as it came, which may continue the one before.
  void AddLine(std::string_view line);

  // The last value. Empty if there is none.
  std::string_view Get(std::string_view name) const;

  // The items of all fields of that name, in lower case.
  std::vector<std::string> List(std::string_view name) const;

  // In lower case, and without parameters.
  std::string MediaType() const;

  // The encoding of the body, for AsUtf8. Empty if it is unknown or no text.
  std::string Charset() const;

  // Whether a Link says that the body is a page which another follows.
  bool HasNextPage() const;

  // What Retry-After asks for, in either of its forms.
  std::optional<std::chrono::seconds> RetryAfter() const;

 private:
  std::vector<std::pair<std::string, std::string>> fields_;
};

}  // namespace trivium

#endif  // TRIVIUM_FEDERATION_HTTP_HTTP_FIELDS_H_
