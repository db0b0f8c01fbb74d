#include "rdf/iri.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <filesystem>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "rdf/unicode.h"
#include "runtime/error.h"

namespace trivium {
namespace {

// The components of a reference. Each keeps its delimiter, so that an absent
// one differs from an empty one and joining them gives the reference back.
struct Components {
  std::string_view scheme;
  std::string_view authority;
  std::string_view path;
  std::string_view query;
  std::string_view fragment;
};

// With the colon; 0 if there is no scheme.
size_t SchemeLength(std::string_view iri) {
  if (iri.empty() || !absl::ascii_isalpha(iri[0])) return 0;
  for (size_t i = 1; i < iri.size(); ++i) {
    const char c = iri[i];
    if (c == ':') return i + 1;
    if (!absl::ascii_isalnum(c) && c != '+' && c != '-' && c != '.') break;
  }
  return 0;
}

std::string_view TakeFront(std::string_view& text, size_t length) {
  const std::string_view front = text.substr(0, length);
  text.remove_prefix(front.size());
  return front;
}

Components Split(std::string_view iri) {
  Components parts;
  parts.scheme = TakeFront(iri, SchemeLength(iri));
  if (iri.starts_with("//")) {
    parts.authority = TakeFront(iri, iri.find_first_of("/?#", 2));
  }
  parts.path = TakeFront(iri, iri.find_first_of("?#"));
  parts.query = TakeFront(iri, iri.find('#'));
  parts.fragment = iri;
  return parts;
}

std::string RemoveDotSegments(std::string_view path) {
  std::string result;
  while (!path.empty()) {
    const std::string_view segment = TakeFront(path, path.find('/', 1));
    if (segment == "." || segment == "..") {
      TakeFront(path, 1);
    } else if (segment == "/." || segment == "/..") {
      if (segment == "/..") {
        const size_t slash = result.rfind('/');
        result.resize(slash == std::string::npos ? 0 : slash);
      }
      if (path.empty()) result.push_back('/');
    } else {
      result.append(segment);
    }
  }
  return result;
}

std::string MergePaths(const Components& base, std::string_view path) {
  std::string merged(base.path.substr(0, base.path.rfind('/') + 1));
  if (!base.authority.empty() && base.path.empty()) merged = "/";
  return merged.append(path);
}

}  // namespace

bool IsAbsoluteIri(std::string_view iri) { return SchemeLength(iri) != 0; }

bool HasOnlyIriCharacters(std::string_view iri) {
  return std::ranges::all_of(iri, IsIriCharacter);
}

void CheckAbsoluteIri(std::string_view iri, std::string_view role) {
  if (IsAbsoluteIri(iri) && HasOnlyIriCharacters(iri) && IsValidUtf8(iri)) {
    return;
  }
  throw Error(
      Error::Cause::kInvalid,
      fmt::format("the {} <{}> is not a valid absolute IRI", role, iri));
}

std::string ResolveIri(std::string_view base, std::string_view reference) {
  if (IsAbsoluteIri(reference)) return std::string(reference);
  const Components from = Split(base);
  Components to = Split(reference);
  std::string path;
  if (!to.authority.empty() || to.path.starts_with('/')) {
    path = RemoveDotSegments(to.path);
  } else if (!to.path.empty()) {
    path = RemoveDotSegments(MergePaths(from, to.path));
  } else {
    path = from.path;
    if (to.query.empty()) to.query = from.query;
  }
  std::string iri(from.scheme);
  iri.append(to.authority.empty() ? from.authority : to.authority);
  return iri.append(path).append(to.query).append(to.fragment);
}

std::string FileIri(const std::string& path) {
  constexpr std::string_view kUnescaped = "/-._~!$&'()*+,;=:@";
  constexpr std::string_view kHexDigits = "0123456789ABCDEF";
  std::error_code ignored;
  const std::string absolute =
      std::filesystem::absolute(path, ignored).lexically_normal().string();
  std::string iri = "file://";
  for (const char c : absolute) {
    if (absl::ascii_isalnum(c) || kUnescaped.find(c) != kUnescaped.npos) {
      iri.push_back(c);
    } else {
      iri.append({'%', kHexDigits[c >> 4 & 15], kHexDigits[c & 15]});
    }
  }
  return iri;
}

std::string PathOfFileIri(std::string_view iri) {
  std::string_view rest = iri.substr(iri.find(':') + 1);
  rest = rest.substr(0, rest.find('#'));
  if (rest.starts_with("//localhost/")) rest.remove_prefix(11);
  if (rest.starts_with("///")) rest.remove_prefix(2);
  std::string path;
  for (size_t i = 0; i < rest.size(); ++i) {
    uint8_t byte = 0;
    const char* digits = rest.data() + i + 1;
    const bool escape =
        rest[i] == '%' && i + 2 < rest.size() &&
        std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2;
    path.push_back(escape ? static_cast<char>(byte) : rest[i]);
    if (escape) i += 2;
  }
  if (!absl::StartsWithIgnoreCase(std::string(iri), "file:/") ||
      rest.starts_with("//") || path.find('\0') != path.npos) {
    throw Error(Error::Cause::kInvalid,
                "<" + std::string(iri) + "> is not the IRI of a local file");
  }
  return path;
}

}  // namespace trivium
