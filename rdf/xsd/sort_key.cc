#include "rdf/xsd/sort_key.h"

#include <absl/strings/ascii.h>
#include <algorithm>
#include <bit>
#include <cmath>
#include <cstring>

namespace trivium::xsd {
namespace {

using enum ValueKind;

// A text ends with a 0. Within it, the bytes 0 and 1 become 1 1 and 1 2.
constexpr char kEscape = 1;

// After a number's nearest double: how it compares to the shortest decimal that
// rounds to that double.
constexpr char kBelow = 0;
constexpr char kSame = 1;
constexpr char kAbove = 2;

// Whether a byte needs an escape. It is a loop without an exit, for vectors.
bool HasLowByte(std::string_view text) {
  constexpr uint64_t kOnes = 0x0101010101010101;
  uint64_t found = 0;
  size_t at = 0;
  for (; at + sizeof found <= text.size(); at += sizeof found) {
    uint64_t word = 0;
    std::memcpy(&word, &text[at], sizeof word);
    found |= (word - 2 * kOnes) & ~word & (0x80 * kOnes);
  }
  for (; at < text.size(); ++at)
    found |= static_cast<uint8_t>(text[at]) <= kEscape ? 1 : 0;
  return found != 0;
}

void AppendEscaped(std::string_view text, std::string& key) {
  if (!HasLowByte(text)) {
    key += text;
    return;
  }
  for (const char c : text) {
    if (static_cast<uint8_t>(c) > kEscape) {
      key += c;
    } else {
      key += {kEscape, static_cast<char>(c + 1)};
    }
  }
}

void AppendText(std::string_view text, std::string& key) {
  AppendEscaped(text, key);
  key += '\0';
}

// Moves a text from the start of `key` to the end of `out`.
void TakeText(std::string_view& key, std::string& out) {
  std::string_view text = key.substr(0, key.find('\0'));
  key.remove_prefix(text.size() + 1);
  for (size_t at = 0; (at = text.find(kEscape)) != std::string_view::npos;) {
    out.append(text.substr(0, at)) += static_cast<char>(text[at + 1] - 1);
    text.remove_prefix(at + 2);
  }
  out += text;
}

// A byte for the sign and the length, then the bytes that are needed.
void AppendInteger(Int128 n, std::string& key) {
  int length = 0;
  for (Int128 rest = n < 0 ? ~n : n; rest != 0; rest >>= 8) ++length;
  key += static_cast<char>(n < 0 ? 0x3F - length : 0x40 + length);
  while (length-- > 0) key += static_cast<char>(n >> (8 * length));
}

void AppendNearest(double number, std::string& key) {
  const uint64_t bits = __builtin_bswap64(OrderedBits(number));
  key += KeyByteOf(kNumber);
  key.append(reinterpret_cast<const char*>(&bits), sizeof bits);
}

// Orders decimals of one sign, which is not 0.
void AppendDigits(const Decimal& value, std::string& key) {
  const size_t begin = key.size();
  const std::string digits = value.Digits();
  AppendInteger(std::ssize(digits) - value.scale(), key);
  key.append(digits, 0, digits.find_last_not_of('0') + 1) += '\0';
  if (value.sign() > 0) return;
  for (size_t i = begin; i < key.size(); ++i)
    key[i] = static_cast<char>(~key[i]);
}

// A double sorts as the shortest decimal that rounds to it. Rounding is
// monotonic, so that agrees with comparison after promotion.
void AppendNumber(const Number& number, std::string& key) {
  const double nearest = number.ToDouble();
  if (!number.is_exact()) return AppendSortKey(nearest, key);
  const Decimal& exact = number.exact();
  const auto coefficient = exact.SmallCoefficient();
  if (coefficient && SurvivesDouble(*coefficient) &&
      (*coefficient == 0 || std::isnormal(nearest)))
    return AppendSortKey(nearest, key);
  const auto shortest = Number(TermTag::kDouble, nearest).To(TermTag::kDecimal);
  const auto order =
      shortest ? exact <=> shortest->exact() : 0 <=> exact.sign();
  AppendNearest(nearest, key);
  key += order == 0 ? kSame : order < 0 ? kBelow : kAbove;
  if (order != 0) AppendDigits(exact, key);
}

// After the sort key of a value with synonyms come the term's key, and the
// length of the sort key.
using Length = uint32_t;

Length LengthOfValuePart(std::string_view key) {
  Length length = 0;
  std::memcpy(&length, key.data() + key.size() - sizeof length, sizeof length);
  return length;
}

}  // namespace

uint64_t OrderedBits(double number) {
  if (std::isnan(number)) return 0;
  const auto bits = std::bit_cast<uint64_t>(number == 0 ? 0.0 : number);
  return number < 0 ? ~bits : bits | uint64_t{1} << 63;
}

void AppendSortKey(double number, std::string& key) {
  AppendNearest(number, key);
  key += kSame;
}

void AppendSortKey(ValueKind kind, std::string_view text,
                   std::string_view language, std::string& key) {
  key += KeyByteOf(kind);
  AppendText(text, key);
  if (kind != kString) return;
  for (const char c : language) key += absl::ascii_tolower(c);
  key += '\0';
}

void AppendSortKey(const TypedValue& value, std::string_view text,
                   std::string_view qualifier, std::string& key) {
  if (value.kind == kNumber) return AppendNumber(value.number, key);
  if (value.kind == kBlank || value.kind == kIri || value.kind == kString)
    return AppendSortKey(value.kind, text, qualifier, key);
  key += KeyByteOf(value.kind);
  if (value.kind == kBoolean) {
    key += static_cast<char>(value.boolean);
  } else if (IsTime(value.kind)) {
    AppendInteger(value.time.Instant(), key);
    AppendText(value.time.fraction, key);
  } else if (value.kind == kDuration) {
    const DateTime end = value.duration.End();
    AppendInteger(end.Instant(), key);
    AppendText(end.fraction, key);
    AppendInteger(value.duration.months, key);
  } else if (value.kind == kTriple) {
    std::string scratch;
    AppendText(IdentityOf(OrderKeyOf(TermView(text), scratch)), key);
  } else if (value.kind == kOther) {
    AppendText(qualifier, key);
    AppendText(text, key);
  }
}

std::string NumberBound(double number) {
  std::string key;
  AppendNearest(number, key);
  return key;
}

std::string TimeBound(ValueKind kind, Int128 instant) {
  std::string key(1, KeyByteOf(kind));
  AppendInteger(instant, key);
  return key;
}

std::string TextPrefix(ValueKind kind, std::string_view text) {
  std::string key(1, KeyByteOf(kind));
  if (kind != kString) return key.append(text);
  AppendEscaped(text, key);
  return key;
}

std::string_view OrderKeyOf(TermView term, std::string& scratch) {
  static_assert(KeyByteOf(kBlank) == static_cast<char>(TermTag::kBlank) &&
                KeyByteOf(kIri) == static_cast<char>(TermTag::kIri));
  if (IsIriOrBlank(term.tag())) return term.key();
  if (term.is_triple()) {
    // A subject or a predicate has no zero byte.
    std::string start;
    TermView object = term;
    for (; object.is_triple(); object = object.object()) {
      (start += KeyByteOf(kTriple)).append(object.subject().key()) += '\0';
      start.append(object.predicate().key()) += '\0';
    }
    return scratch = std::move(start.append(OrderKeyOf(object, scratch)));
  }
  scratch.clear();
  if (IsString(term.tag())) {
    const std::string_view language = term.lang_dir();
    AppendSortKey(kString, term.value(), language, scratch);
    if (std::ranges::any_of(language, absl::ascii_isupper)) scratch += language;
    return scratch;
  }
  TypedValue value;
  value.Parse(term);
  AppendSortKey(value, term.value(),
                value.kind == kOther ? term.datatype() : "", scratch);
  if (value.kind == kOther) return scratch;
  const auto length = static_cast<Length>(scratch.size());
  return scratch.append(term.key())
      .append(reinterpret_cast<const char*>(&length), sizeof length);
}

TermView TermOfOrderKey(std::string_view key, std::string& scratch) {
  const ValueKind kind = KindOfKey(key);
  if (kind == kBlank || kind == kIri) return TermView(key);
  if (kind == kTriple) {
    const std::string_view object = InnermostOf(key);
    std::string term(key.substr(0, key.size() - object.size()));
    for (size_t at = 0; at < term.size(); ++at) {
      term[at] = static_cast<char>(TermTag::kTriple);
      for (int part = 0; part < 2; ++part)
        term[at = term.find('\0', at)] = TermView::kKeySeparator;
    }
    return TermView(scratch = std::move(
                        term.append(TermOfOrderKey(object, scratch).key())));
  }
  if (HasSynonyms(kind))
    return TermView(key.substr(0, key.size() - sizeof(Length))
                        .substr(LengthOfValuePart(key)));
  key.remove_prefix(1);
  scratch.assign(1, static_cast<char>(TermTag::kString));
  TakeText(key, scratch);
  if (kind == kOther) {
    std::string lexical;
    TakeText(key, lexical);
    return TermView(scratch =
                        Term::Typed(lexical, scratch.substr(1)).view().key());
  }
  // The tag in lower case, a 0, and the tag as written if that differs.
  const size_t end = key.find('\0');
  if (end == 0) return TermView(scratch);
  scratch[0] = static_cast<char>(TermTag::kLangString);
  scratch += TermView::kKeySeparator;
  return TermView(scratch += end + 1 < key.size() ? key.substr(end + 1)
                                                  : key.substr(0, end));
}

std::string_view ValuePartOf(std::string_view key) {
  return HasSynonyms(KindOfKey(key)) ? key.substr(0, LengthOfValuePart(key))
                                     : IdentityOf(key);
}

}  // namespace trivium::xsd
