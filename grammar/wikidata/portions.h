#ifndef TRIVIUM_GRAMMAR_WIKIDATA_PORTIONS_H_
#define TRIVIUM_GRAMMAR_WIKIDATA_PORTIONS_H_

// The services that give some of a triple pattern's solutions.

#include "grammar/algebra.h"
#include "grammar/wikidata/block.h"

namespace trivium::wikidata {

algebra::PatternPtr SliceOf(Block block, algebra::Query& query);  // bd:slice
algebra::PatternPtr SampleOf(Block block);                        // bd:sample

}  // namespace trivium::wikidata

#endif  // TRIVIUM_GRAMMAR_WIKIDATA_PORTIONS_H_
