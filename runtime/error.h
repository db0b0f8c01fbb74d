#ifndef TRIVIUM_RUNTIME_ERROR_H_
#define TRIVIUM_RUNTIME_ERROR_H_

#include <stdexcept>
#include <string>

namespace trivium {

// The one way in which anything in Trivium fails. The message is meant for the
// user: it names the cause and the place.
class Error : public std::runtime_error {
 public:
  enum class Cause {
    kSyntax,       // A query or an RDF document is malformed.
    kInvalid,      // Any other request that cannot be right.
    kUnsupported,  // Valid, but Trivium does not do it.
    kNotFound,     // A file, a store or a graph does not exist.
    kIo,           // The operating system refused.
    kCorrupt,      // A store is damaged, foreign or of a newer format.
    kLimit,        // A stated limit was passed.
    kCancelled,    // The caller asked to stop.
    kForbidden,    // The options do not allow it.
    kRemote,       // Another server failed.
  };

  Error(Cause cause, const std::string& message)
      : std::runtime_error(message), cause_(cause) {}

  Cause cause() const { return cause_; }

 private:
  Cause cause_;
};

}  // namespace trivium

#endif  // TRIVIUM_RUNTIME_ERROR_H_
