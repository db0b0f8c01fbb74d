#include "rdf/xsd/decimal.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "absl/strings/ascii.h"
#include "rdf/xsd/big_integer.h"
#include "rdf/xsd/floating.h"
#include "runtime/error.h"

namespace trivium::xsd {
namespace {

// One fewer than 128 bits hold, so that sums cannot overflow.
constexpr int64_t kSmallDigits = 37;

constexpr auto kPowersOfTen = [] {
  std::array<Int128, kSmallDigits + 1> powers = {1};
  for (size_t i = 1; i < powers.size(); ++i) powers[i] = powers[i - 1] * 10;
  return powers;
}();

Int128 Abs(Int128 n) { return n < 0 ? -n : n; }

bool IsSmall(Int128 n) {
  return -kPowersOfTen.back() < n && n < kPowersOfTen.back();
}

Int128 AppendDigits(Int128 n, std::string_view digits) {
  for (const char digit : digits) n = n * 10 + (digit - '0');
  return n;
}

bool AllDigits(std::string_view text) {
  return std::ranges::all_of(text, absl::ascii_isdigit);
}

}  // namespace

std::optional<Decimal> Decimal::Parse(std::string_view lexical) {
  const bool negative = lexical.starts_with('-');
  if (negative || lexical.starts_with('+')) lexical.remove_prefix(1);
  const std::string_view whole = lexical.substr(0, lexical.find('.'));
  std::string_view fraction =
      lexical.substr(std::min(whole.size() + 1, lexical.size()));
  if (whole.empty() && fraction.empty()) return std::nullopt;
  if (!AllDigits(whole) || !AllDigits(fraction)) return std::nullopt;
  while (fraction.ends_with('0')) fraction.remove_suffix(1);
  if (whole.size() + fraction.size() > kSmallDigits) {
    return FromDigits(negative, std::string(whole).append(fraction),
                      fraction.size());
  }
  const Int128 magnitude = AppendDigits(AppendDigits(0, whole), fraction);
  Decimal result(negative ? -magnitude : magnitude);
  result.scale_ = fraction.size();
  return result;
}

std::optional<Decimal> Decimal::FromSmall(Int128 coefficient, int64_t scale) {
  if (!IsSmall(coefficient) || scale > kMaxDigits) return std::nullopt;
  for (; scale > 0 && coefficient % 10 == 0; --scale) coefficient /= 10;
  Decimal result(coefficient);
  result.scale_ = scale;
  return result;
}

Decimal Decimal::FromDigits(bool negative, std::string_view digits,
                            int64_t scale) {
  while (digits.starts_with('0')) digits.remove_prefix(1);
  if (digits.empty()) return {};
  for (; scale > 0 && digits.ends_with('0'); --scale) digits.remove_suffix(1);
  Decimal result(negative ? -1 : 1);
  result.scale_ = scale;
  if (digits.size() > kSmallDigits) {
    result.big_ = digits;
  } else {
    result.small_ *= AppendDigits(0, digits);
  }
  return result;
}

Decimal Decimal::FromBig(std::string_view coefficient, int64_t scale) {
  const bool negative = coefficient.starts_with('-');
  Decimal result = FromDigits(negative, coefficient.substr(negative), scale);
  result.CheckSize();
  return result;
}

std::optional<Int128> Decimal::Small(int64_t shift) const {
  if (!big_.empty() || shift > kSmallDigits ||
      Abs(small_) >= kPowersOfTen[kSmallDigits - shift]) {
    return std::nullopt;
  }
  return small_ * kPowersOfTen[shift];
}

std::string Decimal::Big(int64_t shift) const {
  CheckSize();
  return (small_ < 0 ? "-" : "") + Digits().append(shift, '0');
}

int64_t Decimal::Magnitude() const {
  if (!big_.empty()) return std::ssize(big_) - scale_;
  const auto* above = std::ranges::upper_bound(kPowersOfTen, Abs(small_));
  return above - kPowersOfTen.begin() - scale_;
}

void Decimal::CheckSize() const {
  if (std::max(std::ssize(big_), scale_) <= kMaxDigits) return;
  throw Error(
      Error::Cause::kLimit,
      fmt::format("arithmetic on a number of more than {} digits", kMaxDigits));
}

int Decimal::sign() const { return (small_ > 0) - (small_ < 0); }

std::string Decimal::Digits() const {
  if (!big_.empty()) return big_;
  const Int128 magnitude = Abs(small_);
  return magnitude <= UINT64_MAX
             ? std::to_string(static_cast<uint64_t>(magnitude))
             : fmt::format("{}", magnitude);
}

std::string Decimal::ToString() const {
  std::string text = Digits();
  if (scale_ >= std::ssize(text)) text.insert(0, scale_ + 1 - text.size(), '0');
  if (scale_ > 0) text.insert(text.size() - scale_, 1, '.');
  if (small_ < 0) text.insert(0, 1, '-');
  return text;
}

double Decimal::ToDouble() const {
  // Both operands are exact, so the quotient is rounded only once.
  if (big_.empty() && Abs(small_) <= Int128{1} << 53 && scale_ <= 18) {
    return static_cast<double>(static_cast<int64_t>(small_)) /
           static_cast<double>(static_cast<int64_t>(kPowersOfTen[scale_]));
  }
  return *ParseDouble(ToString());
}

float Decimal::ToFloat() const {
  // The quotient of two floats may be rounded to a double first.
  if (big_.empty() && Abs(small_) <= 1 << 24 && scale_ <= 10) {
    return static_cast<float>(ToDouble());
  }
  return *ParseFloat(ToString());
}

Decimal Decimal::operator-() const {
  Decimal result = *this;
  result.small_ = -small_;
  return result;
}

Decimal operator+(const Decimal& a, const Decimal& b) {
  const int64_t scale = std::max(a.scale_, b.scale_);
  const auto x = a.Small(scale - a.scale_);
  const auto y = b.Small(scale - b.scale_);
  if (x && y) {
    if (auto sum = Decimal::FromSmall(*x + *y, scale)) return *std::move(sum);
  }
  return Decimal::FromBig(
      BigSum(a.Big(scale - a.scale_), b.Big(scale - b.scale_)), scale);
}

Decimal operator*(const Decimal& a, const Decimal& b) {
  const int64_t scale = a.scale_ + b.scale_;
  Int128 small = 0;
  if (a.big_.empty() && b.big_.empty() &&
      !__builtin_mul_overflow(a.small_, b.small_, &small)) {
    if (auto product = Decimal::FromSmall(small, scale)) {
      return *std::move(product);
    }
  }
  return Decimal::FromBig(BigProduct(a.Big(0), b.Big(0)), scale);
}

// Requires b > 0.
Decimal Decimal::Quotient(const Decimal& a, const Decimal& b, int64_t scale,
                          Rounding rounding) {
  const int64_t a_shift = std::max<int64_t>(scale + b.scale_ - a.scale_, 0);
  const int64_t b_shift = std::max<int64_t>(a.scale_ - b.scale_ - scale, 0);
  const auto x = a.Small(a_shift);
  const auto y = b.Small(b_shift);
  if (x && y) {
    if (auto quotient = FromSmall(RoundedQuotient(*x, *y, rounding), scale)) {
      return *std::move(quotient);
    }
  }
  return FromBig(BigQuotient(a.Big(a_shift), b.Big(b_shift), rounding), scale);
}

Decimal operator/(const Decimal& a, const Decimal& b) {
  if (b.sign() < 0) return -a / -b;
  const int64_t zeros = std::max<int64_t>(b.Magnitude() - a.Magnitude(), 0);
  const int64_t scale = std::max(Decimal::kQuotientDigits + zeros, a.scale_);
  return Decimal::Quotient(a, b, scale, Rounding::kHalfEven);
}

Decimal Decimal::Rounded(Rounding rounding) const {
  return scale_ == 0 ? *this : Quotient(*this, Decimal(1), 0, rounding);
}

std::strong_ordering Decimal::CompareUnlike(const Decimal& a,
                                            const Decimal& b) {
  const int64_t scale = std::max(a.scale_, b.scale_);
  const auto x = a.Small(scale - a.scale_);
  const auto y = b.Small(scale - b.scale_);
  if (x && y) return *x <=> *y;
  if (a.sign() != b.sign()) return a.sign() <=> b.sign();
  auto order = a.Magnitude() <=> b.Magnitude();
  if (order == 0) order = a.Digits() <=> b.Digits();
  return a.sign() < 0 ? 0 <=> order : order;
}

}  // namespace trivium::xsd
