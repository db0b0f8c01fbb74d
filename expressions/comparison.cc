#include "expressions/comparison.h"

#include <algorithm>
#include <cmath>

#include "absl/strings/ascii.h"

namespace trivium::expressions {
namespace {

using enum Value::Type;

// The first byte of a sort key.
enum class Rank : char {
  kUnbound,
  kBlankNode,
  kResource,
  kNan,
  kNegativeInfinity,
  kNegative,
  kZero,
  kPositive,
  kPositiveInfinity,
  kTruthValue,
  kMoment,
  kDay,
  kText,
  kOtherLiteral,
};

void AppendRank(Rank rank, std::string& key) { key += static_cast<char>(rank); }

// UTF-8 has no byte 0xFF, so adding 1 frees 0 to mark the end.
void AppendText(std::string_view text, std::string& key) {
  const size_t begin = key.size();
  key += text;
  for (size_t i = begin; i < key.size(); ++i) ++key[i];
  key += '\0';
}

// A byte for the sign and the length, then the bytes that are needed.
void AppendInteger(xsd::Int128 n, std::string& key) {
  int length = 0;
  for (xsd::Int128 rest = n < 0 ? ~n : n; rest != 0; rest >>= 8) ++length;
  key += static_cast<char>(n < 0 ? 0x3F - length : 0x40 + length);
  while (length-- > 0) key += static_cast<char>(n >> (8 * length));
}

void AppendDecimal(const xsd::Decimal& value, std::string& key) {
  if (value.sign() == 0) return AppendRank(Rank::kZero, key);
  AppendRank(value.sign() < 0 ? Rank::kNegative : Rank::kPositive, key);
  const size_t begin = key.size();
  const std::string digits = value.Digits();
  AppendInteger(std::ssize(digits) - value.scale(), key);
  key.append(digits, 0, digits.find_last_not_of('0') + 1) += '\0';
  if (value.sign() > 0) return;
  for (size_t i = begin; i < key.size(); ++i) key[i] = ~key[i];
}

// A double sorts as a decimal that rounds to it. Rounding is monotonic, so that
// agrees with comparison after promotion.
void AppendNumber(const xsd::Number& number, std::string& key) {
  if (number.is_exact()) return AppendDecimal(number.exact(), key);
  const double real = number.ToDouble();
  if (std::isnan(real)) return AppendRank(Rank::kNan, key);
  if (std::isinf(real)) {
    return AppendRank(
        real < 0 ? Rank::kNegativeInfinity : Rank::kPositiveInfinity, key);
  }
  const xsd::Number wide(TermTag::kDouble, real);
  AppendDecimal(wide.To(TermTag::kDecimal)->exact(), key);
}

}  // namespace

bool SameLanguage(std::string_view a, std::string_view b) {
  return std::ranges::equal(a, b, {}, absl::ascii_tolower, absl::ascii_tolower);
}

Truth Equal(const Value& a, const Value& b) {
  if (a.is_error() || b.is_error()) return std::nullopt;
  if (a.type() != b.type()) {
    // A literal whose value is unknown may equal any other that has no tag.
    const Value& other = a.type() == kOther ? b : a;
    if ((a.type() == kOther || b.type() == kOther) && other.is_literal() &&
        other.type() != kLangString) {
      return std::nullopt;
    }
    return false;
  }
  if (!a.is_literal() || a.type() == kString || a.type() == kLangString) {
    return a.text() == b.text() && SameLanguage(a.language(), b.language());
  }
  if (const auto order = Compare(a, b)) return *order == 0;
  return a.term() == b.term() ? Truth(true) : std::nullopt;
}

std::optional<std::partial_ordering> Compare(const Value& a, const Value& b) {
  if (a.type() != b.type()) return std::nullopt;
  if (a.is_number()) return a.number() <=> b.number();
  if (a.is_simple()) return a.text() <=> b.text();
  if (a.type() == kBoolean) return a.boolean() <=> b.boolean();
  if (a.is_time()) {
    const std::partial_ordering order = a.time() <=> b.time();
    if (order != std::partial_ordering::unordered) return order;
  }
  return std::nullopt;
}

void AppendSortKey(const Value& value, std::string& key) {
  switch (value.type()) {
    case kError:
      return AppendRank(Rank::kUnbound, key);
    case kBlank:
    case kIri:
      AppendRank(value.type() == kIri ? Rank::kResource : Rank::kBlankNode,
                 key);
      return AppendText(value.text(), key);
    case kNumber:
      return AppendNumber(value.number(), key);
    case kBoolean:
      AppendRank(Rank::kTruthValue, key);
      return AppendInteger(value.boolean(), key);
    case kDateTime:
    case kDate:
      AppendRank(value.type() == kDate ? Rank::kDay : Rank::kMoment, key);
      AppendInteger(value.time().Instant(), key);
      return AppendText(value.time().fraction, key);
    case kString:
    case kLangString:
      AppendRank(Rank::kText, key);
      AppendText(value.text(), key);
      for (const char c : value.language()) key += absl::ascii_tolower(c);
      key += '\0';
      return;
    case kOther:
      AppendRank(Rank::kOtherLiteral, key);
      AppendText(value.term().datatype(), key);
      return AppendText(value.text(), key);
  }
}

}  // namespace trivium::expressions
