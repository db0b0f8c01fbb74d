#ifndef TRIVIUM_FEDERATION_PREEMPTION_SEAL_H_
#define TRIVIUM_FEDERATION_PREEMPTION_SEAL_H_

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "runtime/error.h"

namespace trivium {

// A client goes on with a query, but the store is not as it was.
class StoreChanged : public Error {
 public:
  StoreChanged()
      : Error(Cause::kInvalid,
              "the store has changed since this query began: start it again") {}
};

// Short text for numbers, that needs no escape in a URL or in JSON.
std::string PackNumbers(std::span<const uint64_t> numbers);

// Turns state into tokens that a client can keep but not make or change.
class Seal {
 public:
  // With the secret of a snapshot.
  explicit Seal(std::string_view secret);

  // Differs whenever the secret does, or the release.
  const std::string& version() const { return version_; }

  // A seal that opens only those tokens that were made for the same `subject`.
  Seal For(std::string_view subject) const;

  std::string Close(std::span<const uint64_t> numbers) const;
  // Throws StoreChanged or kInvalid.
  std::vector<uint64_t> Open(std::string_view token) const;

 private:
  std::string Signature(std::string_view text) const;

  std::string key_;
  std::string version_;
};

}  // namespace trivium

#endif  // TRIVIUM_FEDERATION_PREEMPTION_SEAL_H_
