#include <openssl/evp.h>

#include <array>
#include <memory>

#include "absl/strings/escaping.h"
#include "expressions/functions/functions.h"
#include "runtime/error.h"

namespace trivium::expressions {
namespace {

Function Hash(const char* name) {
  // Otherwise OpenSSL looks the algorithm up again for each text.
  const std::shared_ptr<EVP_MD> algorithm(EVP_MD_fetch(nullptr, name, nullptr),
                                          EVP_MD_free);
  return [=](Arguments in, Value& out) {
    if (!in[0].is_simple()) return;
    const std::string_view text = in[0].text();
    std::array<unsigned char, EVP_MAX_MD_SIZE> digest;
    unsigned size = 0;
    if (!algorithm || EVP_Digest(text.data(), text.size(), digest.data(), &size,
                                 algorithm.get(), nullptr) != 1) {
      throw Error(Error::Cause::kUnsupported,
                  std::string("this system's OpenSSL refuses ") + name);
    }
    out.SetString(out.Buffer() = absl::BytesToHexString(
                      {reinterpret_cast<const char*>(digest.data()), size}));
  };
}

}  // namespace

Function HashFunction(algebra::Function name) {
  using enum algebra::Function;
  // clang-format off
  switch (name) {
    case kMd5: return Hash("MD5");
    case kSha1: return Hash("SHA1");
    case kSha256: return Hash("SHA256");
    case kSha384: return Hash("SHA384");
    case kSha512: return Hash("SHA512");
    default: return nullptr;
  }
  // clang-format on
}

}  // namespace trivium::expressions
