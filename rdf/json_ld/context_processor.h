#ifndef TRIVIUM_RDF_JSON_LD_CONTEXT_PROCESSOR_H_
#define TRIVIUM_RDF_JSON_LD_CONTEXT_PROCESSOR_H_

#include <cstddef>
#include <map>
#include <string>
#include <tuple>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "rdf/json_ld/context.h"
#include "rdf/json_ld/term_definitions.h"

namespace trivium::json_ld {

// Context Processing, section 4.1, for one input. Large files apply the same
// few contexts again and again, so it remembers its results. It throws Faults.
class ContextProcessor {
 public:
  // It borrows the options.
  explicit ContextProcessor(const ReadOptions& options);

  const ContextPtr& initial() const { return initial_; }

  // For the value of an @context in the input.
  ContextPtr WithEmbedded(const ContextPtr& active, const Json& value);
  // For the context of a term, if there is one.
  ContextPtr WithPropertyScoped(const ContextPtr& active,
                                const TermDefinition* term) {
    return WithScoped(active, term, {.override_protected = true});
  }
  ContextPtr WithTypeScoped(const ContextPtr& active,
                            const TermDefinition* term) {
    return WithScoped(active, term, {.propagate = false});
  }

 private:
  struct Mode {
    bool override_protected = false;
    bool propagate = true;
    bool is_trial = false;  // Only to find the faults of a scoped context.
  };
  // A result keeps its arguments, whose addresses are its key.
  struct Remembered {
    ContextPtr active;
    LocalContext local;
    ContextPtr result;
  };

  ContextPtr WithScoped(const ContextPtr& active, const TermDefinition* term,
                        Mode mode);
  ContextPtr Process(const ContextPtr& active, const LocalContext& local,
                     Mode mode);
  void Apply(const LocalContext& local, Mode mode, Context& context);
  void ApplyRemote(const std::string& iri, Mode mode, Context& context);
  void ApplyObject(const LocalContext& local, Mode mode, Context& context);
  void ApplySetting(const Json& member, Context& context) const;
  void Reset(Mode mode, Context& context) const;
  const LocalContext& Load(const std::string& iri);
  void Spend(size_t terms);

  const ReadOptions& options_;
  ContextPtr initial_;
  std::map<std::string, LocalContext> remote_;
  std::vector<std::string> open_remote_;
  size_t work_ = 0;  // For the context at hand.

  absl::flat_hash_map<std::string, LocalContext> embedded_;  // By their text.
  absl::flat_hash_map<std::tuple<const Context*, const Json*, bool, bool>,
                      Remembered>
      results_;
  size_t remembered_size_ = 0;
};

}  // namespace trivium::json_ld

#endif  // TRIVIUM_RDF_JSON_LD_CONTEXT_PROCESSOR_H_
