#include "grammar/functions.h"

#include <algorithm>
#include <array>
#include <string>

#include "absl/strings/ascii.h"
#include "runtime/error.h"

namespace trivium::syntax {
namespace {

using enum algebra::Function;

// clang-format off
constexpr auto kSignatures = std::to_array<Signature>({
    {"=", kEqual, 2}, {"!=", kNotEqual, 2},
    {"<", kLess, 2}, {"<=", kLessOrEqual, 2},
    {">", kGreater, 2}, {">=", kGreaterOrEqual, 2},
    {"+", kAdd, 2}, {"-", kSubtract, 2}, {"*", kMultiply, 2}, {"/", kDivide, 2},

    {"IF", kIf, 3}, {"COALESCE", kCoalesce, 0, Signature::kAnyNumber},
    {"SAMETERM", kSameTerm, 2},

    {"ISIRI", kIsIri}, {"ISURI", kIsIri}, {"ISBLANK", kIsBlank},
    {"ISLITERAL", kIsLiteral}, {"ISNUMERIC", kIsNumeric},
    {"STR", kStr}, {"LANG", kLang}, {"DATATYPE", kDatatype},
    {"IRI", kIri}, {"URI", kIri}, {"BNODE", kBnode, 0, 1},
    {"STRDT", kStrDt, 2}, {"STRLANG", kStrLang, 2},
    {"UUID", kUuid, 0}, {"STRUUID", kStrUuid, 0},

    {"STRLEN", kStrLen}, {"SUBSTR", kSubstr, 2, 3},
    {"UCASE", kUcase}, {"LCASE", kLcase},
    {"STRSTARTS", kStrStarts, 2}, {"STRENDS", kStrEnds, 2},
    {"CONTAINS", kContains, 2},
    {"STRBEFORE", kStrBefore, 2}, {"STRAFTER", kStrAfter, 2},
    {"ENCODE_FOR_URI", kEncodeForUri},
    {"CONCAT", kConcat, 0, Signature::kAnyNumber},
    {"LANGMATCHES", kLangMatches, 2},
    {"REGEX", kRegex, 2, 3}, {"REPLACE", kReplace, 3, 4},

    {"ABS", kAbs}, {"ROUND", kRound}, {"CEIL", kCeil}, {"FLOOR", kFloor},
    {"RAND", kRand, 0},

    {"NOW", kNow, 0}, {"YEAR", kYear}, {"MONTH", kMonth}, {"DAY", kDay},
    {"HOURS", kHours}, {"MINUTES", kMinutes}, {"SECONDS", kSeconds},
    {"TIMEZONE", kTimezone}, {"TZ", kTz},

    {"MD5", kMd5}, {"SHA1", kSha1}, {"SHA256", kSha256}, {"SHA384", kSha384},
    {"SHA512", kSha512},
});
// clang-format on

}  // namespace

const Signature& SignatureOf(std::string_view name) {
  std::string upper(name);
  absl::AsciiStrToUpper(&upper);
  const auto* found = std::ranges::find(kSignatures, upper, &Signature::name);
  if (found == kSignatures.end()) {
    throw Error(Error::Cause::kUnsupported, "unknown function " + upper);
  }
  return *found;
}

std::string_view NameOf(algebra::Function function) {
  const auto* found =
      std::ranges::find(kSignatures, function, &Signature::function);
  return found == kSignatures.end() ? "" : found->name;
}

}  // namespace trivium::syntax
