#include "federation/preemption/seal.h"

#include <openssl/crypto.h>
#include <openssl/hmac.h>

#include <new>

#include "absl/strings/escaping.h"

namespace trivium {
namespace {

// In characters, of 6 bits each.
constexpr size_t kVersionLength = 12;
constexpr size_t kSignatureLength = 22;

constexpr std::string_view kDigits =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";

std::string Hmac(std::string_view key, std::string_view text) {
  std::string code(32, '\0');
  if (HMAC(EVP_sha256(), key.empty() ? "" : key.data(),
           static_cast<int>(key.size()),
           reinterpret_cast<const unsigned char*>(text.data()), text.size(),
           reinterpret_cast<unsigned char*>(code.data()), nullptr) == nullptr) {
    throw std::bad_alloc();
  }
  return code;
}

std::vector<uint64_t> UnpackNumbers(std::string_view text) {
  std::vector<uint64_t> numbers;
  uint64_t number = 0;
  unsigned shift = 0;
  for (const char c : text) {
    const uint64_t digit = kDigits.find(c);
    number |= (digit & 31) << (shift % 64);
    shift += 5;
    if (digit >= 32) continue;
    numbers.push_back(number - 1);
    number = 0;
    shift = 0;
  }
  return numbers;
}

}  // namespace

std::string PackNumbers(std::span<const uint64_t> numbers) {
  std::string text;
  for (uint64_t number : numbers) {
    // Five bits and one that says that more follow. One is added for kNoId.
    for (++number; number >= 32; number >>= 5)
      text += kDigits[32 + number % 32];
    text += kDigits[number];
  }
  return text;
}

// Another release may number states and entries in another way.
Seal::Seal(std::string_view secret)
    : key_(Hmac(secret, TRIVIUM_VERSION)),
      version_(Signature("version").substr(0, kVersionLength)) {}

Seal Seal::For(std::string_view subject) const {
  Seal seal = *this;
  seal.key_ = Hmac(key_, std::string("for ").append(subject));
  return seal;
}

std::string Seal::Signature(std::string_view text) const {
  return absl::WebSafeBase64Escape(Hmac(key_, text))
      .substr(0, kSignatureLength);
}

std::string Seal::Close(std::span<const uint64_t> numbers) const {
  const std::string text = version_ + "." + PackNumbers(numbers) + ".";
  return text + Signature(text);
}

std::vector<uint64_t> Seal::Open(std::string_view token) const {
  if (token.size() >= kVersionLength + 2 + kSignatureLength &&
      token[kVersionLength] == '.') {
    if (!token.starts_with(version_)) throw StoreChanged();
    const std::string_view text =
        token.substr(0, token.size() - kSignatureLength);
    if (CRYPTO_memcmp(Signature(text).data(), token.data() + text.size(),
                      kSignatureLength) == 0) {
      return UnpackNumbers(
          text.substr(kVersionLength + 1, text.size() - kVersionLength - 2));
    }
  }
  throw Error(Error::Cause::kInvalid,
              "a continuation or context is damaged, or was not made for this "
              "request");
}

}  // namespace trivium
