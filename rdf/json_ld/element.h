#ifndef TRIVIUM_RDF_JSON_LD_ELEMENT_H_
#define TRIVIUM_RDF_JSON_LD_ELEMENT_H_

#include <cstdint>
#include <initializer_list>
#include <list>
#include <utility>

#include "absl/container/inlined_vector.h"
#include "rdf/json_ld/context_processor.h"
#include "rdf/json_ld/output.h"

namespace trivium::json_ld {

// A Fault at a value of the input. It keeps only the place of that.
struct PlacedFault : Fault {
  PlacedFault(const Fault& fault, const Json& value)
      : Fault(fault), place{.line = value.line, .column = value.column} {}

  Json place;
};

[[noreturn]] inline void Fail(std::string_view code, std::string_view detail,
                              const Json& place) {
  throw PlacedFault(Fault(code, detail), place);
}

// An object of the input, with its context worked out and its keys expanded.
// This is the first half of the Expansion Algorithm, section 5.1.
struct Element {
  // Those that an element may have, but for @context and @nest.
  enum Keyword : uint8_t {
    kId,
    kType,
    kValue,
    kLanguage,
    kDirection,
    kIndex,
    kList,
    kSet,
    kGraph,
    kReverse,
    kIncluded,
  };

  struct Entry {
    const Json* value;
    const ContextPtr* context;  // Another than the element's, within an @nest.
    const TermDefinition* term;
    Term predicate;  // Of a property; empty if it is no IRI.
  };

  // `term` is that of the property whose value it is, if that has one.
  // `from_map` says whether it lies in an index, id or type map.
  Element(const Json& object, const ContextPtr& active,
          const TermDefinition* term, bool from_map, ContextProcessor& contexts,
          Output& output);
  Element(const Element&) = delete;

  bool Has(Keyword keyword) const { return (keywords >> keyword & 1) != 0; }
  // Whether it has no property, and no keyword but those.
  bool HasOnly(std::initializer_list<Keyword> allowed) const;
  // Null if it lacks the keyword. Only @type and @included can occur twice.
  const Entry* Find(Keyword keyword) const;

  ContextPtr context;
  ContextPtr type_context;  // For the values of @type.
  unsigned keywords = 0;    // A bit for each.
  absl::InlinedVector<std::pair<Keyword, Entry>, 4> keyword_entries;
  absl::InlinedVector<Entry, 8> properties;

 private:
  void ApplyTypes(const Json& object, ContextProcessor& contexts);
  void AddEntries(const Json& object, const ContextPtr& in,
                  ContextProcessor& contexts, Output& output);
  void AddNested(const Json& member, const ContextPtr& in,
                 ContextProcessor& contexts, Output& output);

  std::list<ContextPtr> nested_contexts_;
};

}  // namespace trivium::json_ld

#endif  // TRIVIUM_RDF_JSON_LD_ELEMENT_H_
