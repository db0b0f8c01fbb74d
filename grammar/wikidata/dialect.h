#ifndef TRIVIUM_GRAMMAR_WIKIDATA_DIALECT_H_
#define TRIVIUM_GRAMMAR_WIKIDATA_DIALECT_H_

// The dialect of the Wikidata Query Service; see docs/wikidata.md.

#include <string>

#include "grammar/algebra.h"

namespace trivium::wikidata {

struct Setting {
  std::string language;  // For [AUTO_LANGUAGE]. It may be empty.
  // If not, no pattern or binding gives a variable an xsd:date.
  bool may_meet_dates = true;
};

// Turns the services, functions and hints into the ordinary algebra. What is
// sent to another server stays as it is. Throws PlacedError.
void Rewrite(algebra::Query& query, const Setting& setting);

// For a query outside the dialect: throws, naming the flag, if it has one of
// those services or functions.
void RefuseExtensions(const algebra::Query& query);

}  // namespace trivium::wikidata

#endif  // TRIVIUM_GRAMMAR_WIKIDATA_DIALECT_H_
