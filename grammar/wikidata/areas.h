#ifndef TRIVIUM_GRAMMAR_WIKIDATA_AREAS_H_
#define TRIVIUM_GRAMMAR_WIKIDATA_AREAS_H_

#include <optional>
#include <string_view>

#include "grammar/algebra.h"
#include "grammar/wikidata/block.h"

namespace trivium::wikidata {

inline bool IsAreaService(std::string_view name) {
  return name == "wikibase:around" || name == "wikibase:box";
}

// Such a service as a triple pattern and a filter, whose centre or corners the
// patterns beside it may bind.
struct Area {
  explicit Area(Block service);

  Block block;
  algebra::PatternPtr triple;
  algebra::Expression condition;
  std::optional<algebra::Assignment> distance;
};

algebra::Expression Kilometres(algebra::Expression a, algebra::Expression b);

}  // namespace trivium::wikidata

#endif  // TRIVIUM_GRAMMAR_WIKIDATA_AREAS_H_
