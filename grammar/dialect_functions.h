#ifndef TRIVIUM_GRAMMAR_DIALECT_FUNCTIONS_H_
#define TRIVIUM_GRAMMAR_DIALECT_FUNCTIONS_H_

// Functions for what a dialect means and SPARQL cannot say. Their IRIs are no
// public names.

#include <array>
#include <cstddef>
#include <string_view>
#include <utility>
#include <vector>

#include "grammar/shape.h"

namespace trivium {

enum class DialectFunction {
  // Of a subject, a predicate, and languages with commas between them: the
  // subject's strings in the first of those that it has; see
  // functions/labels.h.
  kLabel,
  // Of a point, and a box's western and eastern corner.
  kInBox,
  // These four take a point, which may start with the IRI of its globe.
  kLatitude,
  kLongitude,
  kGlobe,
  kOnEarth,
  // A simple literal as WKT. Any other term stays as it is.
  kAsPoint,
  kDecodeUri,
  // Whether it is a blank node, or an IRI that Wikidata has made of one.
  kIsSomeValue,
  // As "-", but two dates differ by a number of days.
  kMinus,
  // An xsd:date's first instant. Any other term stays as it is.
  kInstant,
  // As xsd:dateTime, but the text may lack its end, and the zone is UTC by
  // default.
  kToDateTime,
};

inline constexpr std::array<std::string_view, 12> kDialectFunctionIris = {
    "urn:trivium:dialect:label",       "urn:trivium:dialect:inBox",
    "urn:trivium:dialect:latitude",    "urn:trivium:dialect:longitude",
    "urn:trivium:dialect:globe",       "urn:trivium:dialect:onEarth",
    "urn:trivium:dialect:asPoint",     "urn:trivium:dialect:decodeUri",
    "urn:trivium:dialect:isSomeValue", "urn:trivium:dialect:minus",
    "urn:trivium:dialect:instant",     "urn:trivium:dialect:dateTime"};

constexpr std::string_view IriOf(DialectFunction function) {
  return kDialectFunctionIris[static_cast<size_t>(function)];
}

constexpr size_t ArgumentsOf(DialectFunction function) {
  if (function <= DialectFunction::kInBox) return 3;
  return function == DialectFunction::kMinus ? 2 : 1;
}

inline algebra::Expression CallOf(DialectFunction function,
                                  std::vector<algebra::Expression> operands) {
  return CallOf(IriOf(function), std::move(operands));
}

inline bool IsDialectCall(const algebra::Expression& call,
                          DialectFunction function) {
  return call.kind == algebra::Expression::Kind::kIriCall &&
         call.term.view().value() == IriOf(function) &&
         call.operands.size() == ArgumentsOf(function);
}

}  // namespace trivium

#endif  // TRIVIUM_GRAMMAR_DIALECT_FUNCTIONS_H_
