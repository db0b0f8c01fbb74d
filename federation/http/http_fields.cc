#include "federation/http/http_fields.h"

#include <curl/curl.h>

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <ctime>

#include "absl/strings/ascii.h"
#include "rdf/input/detection.h"
#include "rdf/text_scan.h"

namespace trivium {
namespace {

std::string Lower(std::string_view text) {
  return absl::AsciiStrToLower(std::string(text));
}

// Not within quotes or angle brackets. Empty parts are left out.
std::vector<std::string_view> Split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  size_t start = 0;
  const auto end_part = [&](size_t end) {
    const std::string_view part = Trimmed(text.substr(start, end - start));
    if (!part.empty()) parts.push_back(part);
    start = end + 1;
  };
  char closing = 0;
  for (size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    if (closing == 0) {
      if (c == separator) end_part(i);
      if (c == '"' || c == '<') closing = c == '<' ? '>' : c;
    } else if (c == closing) {
      closing = 0;
    } else if (c == '\\' && closing == '"') {
      ++i;
    }
  }
  end_part(text.size());
  return parts;
}

// Of `item; key=value; ...`, without its quotes.
std::string_view Parameter(std::string_view item, std::string_view key) {
  for (const std::string_view part : Split(item, ';')) {
    const size_t equals = part.find('=');
    if (equals != part.npos && Trimmed(part.substr(0, equals)) == key)
      return Trimmed(part.substr(equals + 1), " \t\"'");
  }
  return {};
}

// Negative unless it is a date.
time_t TimeOf(std::string_view date) {
  return curl_getdate(std::string(date).c_str(), nullptr);
}

}  // namespace

void HttpFields::AddLine(std::string_view line) {
  if (line.starts_with(' ') || line.starts_with('\t')) {
    if (fields_.empty()) return;
    std::string& value = fields_.back().second;
    value.append(value.empty() ? "" : " ").append(Trimmed(line));
  } else if (const size_t colon = line.find(':'); colon != line.npos) {
    fields_.emplace_back(Lower(Trimmed(line.substr(0, colon))),
                         Trimmed(line.substr(colon + 1)));
  }
}

std::string_view HttpFields::Get(std::string_view name) const {
  std::string_view last;
  for (const auto& [key, value] : fields_) {
    if (key == name) last = value;
  }
  return last;
}

std::vector<std::string> HttpFields::List(std::string_view name) const {
  std::vector<std::string> items;
  for (const auto& [key, value] : fields_) {
    if (key != name) continue;
    for (const std::string_view item : Split(value, ','))
      items.push_back(Lower(item));
  }
  return items;
}

std::string HttpFields::MediaType() const {
  const std::string_view type = Get("content-type");
  return Lower(Trimmed(type.substr(0, type.find(';'))));
}

std::string HttpFields::Charset() const {
  // Some servers add their default to every type, also to that of an archive.
  const std::string type = MediaType();
  if (!type.starts_with("text/") && !type.ends_with("xml") &&
      !type.ends_with("json") && !FormatOfMediaType(type)) {
    return "";
  }
  const std::string name(Parameter(Lower(Get("content-type")), "charset"));
  // These are what file(1) guesses from the start of a file.
  if (name == "binary" || name == "us-ascii" || name == "unknown-8bit")
    return "";
  return name == "utf8" ? "utf-8" : name;
}

bool HttpFields::HasNextPage() const {
  return std::ranges::any_of(List("link"), [](const std::string& link) {
    const auto relations = Split(Parameter(link, "rel"), ' ');
    // A web archive's "next memento" is a later version (RFC 7089).
    return std::ranges::count(relations, "next") > 0 &&
           std::ranges::count(relations, "memento") == 0;
  });
}

std::optional<std::chrono::seconds> HttpFields::RetryAfter() const {
  const std::string_view value = Get("retry-after");
  if (value.empty()) return std::nullopt;
  if (std::ranges::all_of(value, absl::ascii_isdigit)) {
    uint32_t seconds = UINT32_MAX;  // It stays if the number is larger.
    std::from_chars(value.data(), value.data() + value.size(), seconds);
    return std::chrono::seconds(seconds);
  }
  const time_t then = TimeOf(value);
  if (then < 0) return std::nullopt;
  // The server's clock may differ from this one.
  const time_t sent = TimeOf(Get("date"));
  const time_t now = sent < 0 ? std::time(nullptr) : sent;
  return std::chrono::seconds(std::max<time_t>(then - now, 0));
}

}  // namespace trivium
