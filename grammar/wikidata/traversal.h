#ifndef TRIVIUM_GRAMMAR_WIKIDATA_TRAVERSAL_H_
#define TRIVIUM_GRAMMAR_WIKIDATA_TRAVERSAL_H_

#include "grammar/algebra.h"
#include "grammar/wikidata/block.h"

namespace trivium::wikidata {

// A gas:service for breadth-first search or shortest paths, as path: blocks.
algebra::PatternPtr TraversalOf(Block block, algebra::Query& query);

}  // namespace trivium::wikidata

#endif  // TRIVIUM_GRAMMAR_WIKIDATA_TRAVERSAL_H_
