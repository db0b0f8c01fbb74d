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
    {"LANGDIR", kLangDir}, {"STRLANGDIR", kStrLangDir, 3},
    {"HASLANG", kHasLang}, {"HASLANGDIR", kHasLangDir},
    {"TRIPLE", kTriple, 3}, {"ISTRIPLE", kIsTriple},
    {"SUBJECT", kSubject}, {"PREDICATE", kPredicate}, {"OBJECT", kObject},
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
    {"TIMEZONE", kTimezone}, {"TZ", kTz}, {"ADJUST", kAdjust, 1, 2},

    {"MD5", kMd5}, {"SHA1", kSha1}, {"SHA256", kSha256}, {"SHA384", kSha384},
    {"SHA512", kSha512},
});

constexpr auto kXPathAliases = std::to_array<Signature>({
    {"not", kNot}, {"string", kStr},
    {"string-length", kStrLen}, {"substring", kSubstr, 2, 3},
    {"upper-case", kUcase}, {"lower-case", kLcase},
    {"starts-with", kStrStarts, 2}, {"ends-with", kStrEnds, 2},
    {"contains", kContains, 2},
    {"substring-before", kStrBefore, 2}, {"substring-after", kStrAfter, 2},
    {"encode-for-uri", kEncodeForUri},
    {"concat", kConcat, 0, Signature::kAnyNumber},
    {"matches", kRegex, 2, 3}, {"replace", kReplace, 3, 4},
    {"abs", kAbs}, {"round", kRound}, {"ceiling", kCeil}, {"floor", kFloor},
    {"current-dateTime", kNow, 0},
    {"year-from-dateTime", kYear}, {"year-from-date", kYear},
    {"month-from-dateTime", kMonth}, {"month-from-date", kMonth},
    {"day-from-dateTime", kDay}, {"day-from-date", kDay},
    {"hours-from-dateTime", kHours}, {"minutes-from-dateTime", kMinutes},
    {"seconds-from-dateTime", kSeconds},
    {"timezone-from-dateTime", kTimezone}, {"timezone-from-date", kTimezone},
    {"hours-from-time", kHours}, {"minutes-from-time", kMinutes},
    {"seconds-from-time", kSeconds}, {"timezone-from-time", kTimezone},
    {"years-from-duration", kYear}, {"months-from-duration", kMonth},
    {"days-from-duration", kDay}, {"hours-from-duration", kHours},
    {"minutes-from-duration", kMinutes}, {"seconds-from-duration", kSeconds},
    {"adjust-dateTime-to-timezone", kAdjust, 1, 2},
    {"adjust-date-to-timezone", kAdjust, 1, 2},
    {"adjust-time-to-timezone", kAdjust, 1, 2},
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

const Signature* FindXPathAlias(std::string_view iri, size_t arguments) {
  constexpr std::string_view kNamespace =
      "http://www.w3.org/2005/xpath-functions#";
  if (!iri.starts_with(kNamespace)) return nullptr;
  const auto* found = std::ranges::find(
      kXPathAliases, iri.substr(kNamespace.size()), &Signature::name);
  return found != kXPathAliases.end() && found->min_arguments <= arguments &&
                 arguments <= found->max_arguments
             ? found
             : nullptr;
}

std::string_view NameOf(algebra::Function function) {
  const auto* found =
      std::ranges::find(kSignatures, function, &Signature::function);
  return found == kSignatures.end() ? "" : found->name;
}

}  // namespace trivium::syntax
