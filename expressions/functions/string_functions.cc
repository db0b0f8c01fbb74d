#include <unicode/bytestream.h>
#include <unicode/casemap.h>

#include <algorithm>
#include <limits>

#include "absl/strings/ascii.h"
#include "expressions/functions/functions.h"
#include "rdf/same_term.h"
#include "rdf/text_scan.h"
#include "rdf/unicode.h"
#include "runtime/error.h"

namespace trivium::expressions {
namespace {

constexpr size_t kNowhere = std::string_view::npos;

// Section 17.4.3.1.2.
bool AreCompatible(Arguments in) {
  return in[0].is_string() && in[1].is_string() &&
         (in[1].is_simple() ||
          SameLanguage(in[0].lang_dir(), in[1].lang_dir()));
}

// The offset that follows `count` characters, or the end.
size_t Skip(std::string_view text, double count) {
  size_t offset = 0;
  for (size_t skipped = 0; skipped < count && offset < text.size(); ++skipped) {
    offset += DecodeUtf8(text.substr(offset)).length;
  }
  return offset;
}

double Position(const Value& value) {
  return value.number().Rounded(xsd::Rounding::kHalfUp).ToDouble();
}

void StrLen(Arguments in, Value& out) {
  if (!in[0].is_string()) return;
  out.SetNumber(xsd::Number::Integer(CountCodePoints(in[0].text())));
}

void Substr(Arguments in, Value& out) {
  if (!in[0].is_string() || !in[1].is_number()) return;
  const double start = Position(in[1]);
  double end = std::numeric_limits<double>::infinity();
  if (in.size() == 3) {
    if (!in[2].is_number()) return;
    end = start + Position(in[2]);
  }
  std::string_view text;
  if (start < end) {  // Never so for a NaN.
    text = in[0].text().substr(Skip(in[0].text(), start - 1));
    text = text.substr(0, Skip(text, end - std::max(start, 1.0)));
  }
  out.SetString(text, in[0].lang_dir());
}

template <bool upper>
void MapCase(Arguments in, Value& out) {
  if (!in[0].is_string()) return;
  const std::string_view text = in[0].text();
  CheckStringSize(text.size());
  std::string& mapped = out.Buffer();
  if (IsAscii(text)) {
    mapped.resize(text.size());
    MapAsciiCase(text, upper, mapped.data());
  } else {
    icu::StringByteSink sink(&mapped);
    UErrorCode status = U_ZERO_ERROR;
    using Mapping = void(const char*, uint32_t, icu::StringPiece,
                         icu::ByteSink&, icu::Edits*, UErrorCode&);
    Mapping* map = icu::CaseMap::utf8ToLower;
    if (upper) map = icu::CaseMap::utf8ToUpper;
    map(/*locale=*/"", /*options=*/0, text, sink, nullptr, status);
    if (U_FAILURE(status)) {
      throw Error(Error::Cause::kLimit,
                  std::string("case mapping failed: ") + u_errorName(status));
    }
  }
  out.SetString(mapped, in[0].lang_dir());
}

void StrStarts(Arguments in, Value& out) {
  if (AreCompatible(in)) out.SetBoolean(in[0].text().starts_with(in[1].text()));
}

void StrEnds(Arguments in, Value& out) {
  if (AreCompatible(in)) out.SetBoolean(in[0].text().ends_with(in[1].text()));
}

void Contains(Arguments in, Value& out) {
  if (!AreCompatible(in)) return;
  out.SetBoolean(FindText(in[0].text(), in[1].text()) != kNowhere);
}

template <bool before>
void StrBeside(Arguments in, Value& out) {
  if (!AreCompatible(in)) return;
  const std::string_view text = in[0].text();
  const size_t found = FindText(text, in[1].text());
  if (found == kNowhere) return out.SetString("");
  out.SetString(
      before ? text.substr(0, found) : text.substr(found + in[1].text().size()),
      in[0].lang_dir());
}

void EncodeForUri(Arguments in, Value& out) {
  if (!in[0].is_string()) return;
  constexpr std::string_view kHex = "0123456789ABCDEF";
  std::string& encoded = out.Buffer();
  for (const unsigned char c : in[0].text()) {
    if (absl::ascii_isalnum(c) || c == '-' || c == '_' || c == '.' ||
        c == '~') {
      encoded += c;
    } else {
      encoded += {'%', kHex[c >> 4], kHex[c & 15]};
      CheckStringSize(encoded.size());
    }
  }
  out.SetString(encoded);
}

void Concat(Arguments in, Value& out) {
  std::string& joined = out.Buffer();
  std::string_view language = in.size() > 0 ? in[0].lang_dir() : "";
  for (size_t i = 0; i < in.size(); ++i) {
    if (!in[i].is_string()) return;
    if (!SameLanguage(language, in[i].lang_dir())) language = {};
    CheckStringSize(joined.size() + in[i].text().size());
    joined += in[i].text();
  }
  out.SetString(joined, language);
}

// The basic filtering of RFC 4647.
void LangMatches(Arguments in, Value& out) {
  if (!in[0].is_simple() || !in[1].is_simple()) return;
  const std::string_view tag = in[0].text();
  const std::string_view range = in[1].text();
  if (range == "*") return out.SetBoolean(!tag.empty());
  out.SetBoolean(SameLanguage(tag.substr(0, range.size()), range) &&
                 (tag.size() == range.size() || tag[range.size()] == '-'));
}

}  // namespace

Function StringFunction(algebra::Function name) {
  using enum algebra::Function;
  // clang-format off
  switch (name) {
    case kStrLen: return StrLen;
    case kSubstr: return Substr;
    case kUcase: return MapCase</*upper=*/true>;
    case kLcase: return MapCase</*upper=*/false>;
    case kStrStarts: return StrStarts;
    case kStrEnds: return StrEnds;
    case kContains: return Contains;
    case kStrBefore: return StrBeside</*before=*/true>;
    case kStrAfter: return StrBeside</*before=*/false>;
    case kEncodeForUri: return EncodeForUri;
    case kConcat: return Concat;
    case kLangMatches: return LangMatches;
    default: return nullptr;
  }
  // clang-format on
}

}  // namespace trivium::expressions
