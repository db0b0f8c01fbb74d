#ifndef TRIVIUM_GRAMMAR_WIKIDATA_BLOCK_H_
#define TRIVIUM_GRAMMAR_WIKIDATA_BLOCK_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "grammar/algebra.h"
#include "runtime/error.h"

namespace trivium::wikidata {

// The ExtensionName of a SERVICE's endpoint. It is empty for another pattern.
std::string ServiceName(const algebra::Pattern& pattern);

// A SERVICE that calls no server. Its parameters are the triples whose subject
// is bd:serviceParam or gas:program, and go by their ExtensionName. Each fault
// is a PlacedError.
class Block {
 public:
  explicit Block(const algebra::Pattern& service);

  const std::string& name() const { return name_; }
  // Those that are no parameters.
  const std::vector<algebra::TriplePattern>& triples() const {
    return triples_;
  }
  // Requires that there is just one.
  const algebra::TriplePattern& triple() const;

  std::vector<algebra::Node> TakeAll(std::string_view parameter);
  // These require that it is given at most once.
  std::optional<algebra::Node> Take(std::string_view parameter);
  std::optional<algebra::Variable> TakeVariable(std::string_view parameter);
  std::optional<std::string> TakeText(std::string_view parameter);
  std::optional<uint64_t> TakeCount(std::string_view parameter);
  algebra::Node TakeRequired(std::string_view parameter);
  void RefuseOtherParameters() const;

  [[noreturn]] void Fail(std::string_view fault,
                         Error::Cause cause = Error::Cause::kSyntax) const;

 private:
  std::string name_;
  size_t offset_;
  std::vector<std::pair<std::string, algebra::Node>> parameters_;
  std::vector<algebra::TriplePattern> triples_;
};

}  // namespace trivium::wikidata

#endif  // TRIVIUM_GRAMMAR_WIKIDATA_BLOCK_H_
