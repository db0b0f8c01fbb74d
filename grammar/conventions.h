#ifndef TRIVIUM_GRAMMAR_CONVENTIONS_H_
#define TRIVIUM_GRAMMAR_CONVENTIONS_H_

#include <cstddef>
#include <functional>
#include <optional>
#include <string>

#include "grammar/algebra.h"
#include "runtime/error.h"

namespace trivium {

// What a request may rely on beyond the standard. By default, nothing.
struct Conventions {
  // Gives the IRI of a prefix that is used but not declared.
  std::function<std::optional<std::string>(const std::string& name)>
      find_prefix;
  // Allows named subqueries, and what blazegraph_rules.h describes.
  bool follows_blazegraph = false;
  // Is given each query, and each WHERE of an update.
  std::function<void(algebra::Query&)> rewrite;
};

// What a rewrite throws to have a line and a column put before its message.
class PlacedError : public Error {
 public:
  PlacedError(size_t offset, Cause cause, const std::string& message)
      : Error(cause, message), offset_(offset) {}

  size_t offset() const { return offset_; }

 private:
  size_t offset_;
};

}  // namespace trivium

#endif  // TRIVIUM_GRAMMAR_CONVENTIONS_H_
