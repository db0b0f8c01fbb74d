#ifndef TRIVIUM_SERVER_HTTP_HEADER_VALUE_H_
#define TRIVIUM_SERVER_HTTP_HEADER_VALUE_H_

#include <optional>
#include <string_view>

namespace trivium {

// A header field's value, or an item of its list, of the form
// `name; key=value; ...`. It views the text. Letter case never matters.
class HeaderValue {
 public:
  explicit HeaderValue(std::string_view text);

  bool Is(std::string_view name) const;
  std::string_view name() const { return name_; }

  // Without its quotes.
  std::optional<std::string_view> Parameter(std::string_view key) const;

 private:
  std::string_view name_;
  std::string_view parameters_;
};

// The value of `key` in `key=value; ...`, without its quotes.
std::optional<std::string_view> FindParameter(std::string_view parameters,
                                              std::string_view key);

// Without the blanks and quotes around it.
std::string_view Trim(std::string_view text);

// Returns `text` up to the first `separator`, and takes both off its front.
std::string_view TakeUntil(char separator, std::string_view& text);

bool EqualsIgnoringCase(std::string_view left, std::string_view right);

}  // namespace trivium

#endif  // TRIVIUM_SERVER_HTTP_HEADER_VALUE_H_
