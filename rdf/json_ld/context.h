#ifndef TRIVIUM_RDF_JSON_LD_CONTEXT_H_
#define TRIVIUM_RDF_JSON_LD_CONTEXT_H_

// The active context of the JSON-LD 1.1 Processing Algorithms, section 4.
#include <cstdint>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

#include "absl/container/flat_hash_map.h"
#include "rdf/json_ld/json.h"

namespace trivium::json_ld {

// A fault that still lacks its place. The message starts with the error code of
// the specification.
class Fault : public std::runtime_error {
 public:
  Fault(std::string_view code, std::string_view detail,
        Error::Cause cause = Error::Cause::kSyntax)
      : runtime_error(std::string(code).append(": ").append(detail)),
        cause_(cause) {}

  Error::Cause cause() const { return cause_; }

 private:
  Error::Cause cause_;
};

bool IsKeyword(std::string_view text);
// An "@" and letters, which later versions may give a meaning.
bool LooksLikeKeyword(std::string_view text);
inline bool IsBlankLabel(std::string_view text) {
  return text.starts_with("_:");
}
// The text in quotes, cut if it is long, for a message.
std::string Quoted(std::string_view text);

// A local context, with what it needs to be processed later.
struct LocalContext {
  std::shared_ptr<const JsonDocument> document;
  const Json* value = nullptr;  // Within the document. Null if there is none.
  std::string base_url;
};

struct TermDefinition {
  enum Container : uint8_t {
    kGraph = 1,
    kId = 2,
    kIndex = 4,
    kLanguage = 8,
    kList = 16,
    kSet = 32,
    kType = 64,
  };

  // Whether they differ at most in their protection.
  bool MeansTheSame(const TermDefinition& other) const;

  std::optional<std::string> iri;  // Or a keyword. None drops the term.
  bool is_prefix = false;
  bool is_protected = false;
  bool is_reverse = false;
  uint8_t containers = 0;
  std::string type;
  std::string index;
  std::string nest;
  // An empty one takes the context's default away.
  std::optional<std::string> language;
  std::optional<std::string> direction;
  LocalContext scoped;
};

struct Context;
using ContextPtr = std::shared_ptr<const Context>;

struct Context {
  // What a text that is neither a term nor an IRI is relative to.
  enum Relative : uint8_t {
    kToNothing = 0,
    kToVocabulary = 1,
    kToBase = 2,
    kToBoth = 3
  };

  const TermDefinition* Find(std::string_view term) const {
    const auto found = terms.find(absl::string_view(term.data(), term.size()));
    return found == terms.end() ? nullptr : found->second.get();
  }

  // IRI Expansion, section 5.2. Nothing stands for null. The result may point
  // into `value`, `scratch` or this.
  std::optional<std::string_view> Expand(std::string_view value,
                                         Relative relative,
                                         std::string& scratch) const;

  absl::flat_hash_map<std::string, std::shared_ptr<const TermDefinition>> terms;
  std::string base;  // This and the next two are empty if there is none.
  std::string language;
  std::string direction;
  std::optional<std::string> vocabulary;
  // To which a node within returns, if this one does not propagate.
  ContextPtr previous;
};

}  // namespace trivium::json_ld

#endif  // TRIVIUM_RDF_JSON_LD_CONTEXT_H_
