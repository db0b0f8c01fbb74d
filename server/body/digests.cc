#include "server/body/digests.h"

#include <openssl/evp.h>

#include <algorithm>
#include <array>
#include <new>
#include <string>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/escaping.h"
#include "absl/strings/match.h"
#include "fmt/format.h"
#include "server/http/header_value.h"
#include "server/http_error.h"

namespace trivium {
namespace {

constexpr std::pair<std::string_view, const EVP_MD* (*)()> kAlgorithms[] = {
    {"md5", EVP_md5},
    {"sha", EVP_sha1},
    {"sha-256", EVP_sha256},
    {"sha-512", EVP_sha512},
};

bool Mentions(const std::string& field, std::string_view word) {
  return absl::StrContains(absl::AsciiStrToLower(field), std::string(word));
}

std::string ValueOf(const EVP_MD_CTX& state) {
  const std::unique_ptr<EVP_MD_CTX, decltype(&EVP_MD_CTX_free)> copy(
      EVP_MD_CTX_new(), EVP_MD_CTX_free);
  std::array<unsigned char, EVP_MAX_MD_SIZE> value;
  unsigned size = 0;
  if (!copy || EVP_MD_CTX_copy_ex(copy.get(), &state) != 1 ||
      EVP_DigestFinal_ex(copy.get(), value.data(), &size) != 1)
    throw std::bad_alloc();
  return {value.begin(), value.begin() + size};
}

// `stated` is in Base64, perhaps between colons. Some clients send hexadecimal.
bool Agrees(std::string_view stated, const std::string& value) {
  std::string text(HeaderValue(stated).name());
  std::erase(text, ':');
  std::string decoded;
  return (absl::Base64Unescape(text, &decoded) && decoded == value) ||
         EqualsIgnoringCase(text, absl::BytesToHexString(value));
}

}  // namespace

Digests::Digests(const Request& request) {
  if (request.digests.empty() && request.trailer.empty()) return;
  const bool to_follow =
      Mentions(request.trailer, "digest") || Mentions(request.trailer, "md5");
  for (const auto& [algorithm, method] : kAlgorithms) {
    if (!to_follow && !Mentions(request.digests, fmt::format("{}=", algorithm)))
      continue;
    const std::shared_ptr<EVP_MD_CTX> state(EVP_MD_CTX_new(), EVP_MD_CTX_free);
    // A system's policy may forbid an algorithm.
    if (state && EVP_DigestInit_ex(state.get(), method(), nullptr) == 1)
      hashes_.push_back({algorithm, state});
  }
}

void Digests::Add(std::string_view bytes) {
  for (const Hash& hash : hashes_)
    EVP_DigestUpdate(hash.state.get(), bytes.data(), bytes.size());
}

void Digests::Verify(std::string_view digests) const {
  while (!digests.empty()) {
    std::string_view stated = TakeUntil(',', digests);
    const std::string_view algorithm = Trim(TakeUntil('=', stated));
    for (const Hash& hash : hashes_) {
      if (EqualsIgnoringCase(algorithm, hash.algorithm) &&
          !Agrees(stated, ValueOf(*hash.state))) {
        throw HttpError(HttpStatus::kBadRequest,
                        fmt::format("the body is damaged: its {} digest is not "
                                    "the one that the request gives",
                                    hash.algorithm));
      }
    }
  }
}

}  // namespace trivium
