#ifndef TRIVIUM_SERVER_BODY_DIGESTS_H_
#define TRIVIUM_SERVER_BODY_DIGESTS_H_

#include <openssl/types.h>

#include <memory>
#include <string_view>
#include <vector>

#include "server/http/request.h"

namespace trivium {

// Verifies a body by Content-Digest, Repr-Digest, Digest and Content-MD5. As
// RFC 9530 allows, it passes over an algorithm that it does not know.
class Digests {
 public:
  // Computes those that the header gives, or all if it announces some to follow
  // the body.
  explicit Digests(const Request& request);

  // Takes the body as it was sent, still packed.
  void Add(std::string_view bytes);

  // To be called after the last Add, with a list as in Request::digests. Throws
  // HttpError if one of them is wrong.
  void Verify(std::string_view digests) const;

 private:
  struct Hash {
    std::string_view algorithm;
    std::shared_ptr<EVP_MD_CTX> state;
  };

  std::vector<Hash> hashes_;
};

}  // namespace trivium

#endif  // TRIVIUM_SERVER_BODY_DIGESTS_H_
