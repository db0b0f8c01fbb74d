#ifndef TRIVIUM_PATHS_PARTICIPANT_PATH_PATTERN_H_
#define TRIVIUM_PATHS_PARTICIPANT_PATH_PATTERN_H_

#include "wcoj/join_pattern.h"

namespace trivium {

// The PatternKind that takes all property paths, each as a set of pairs.
JoinPatterns TakePathPatterns(algebra::Bgp& bgp, PatternCatalog& catalog);

}  // namespace trivium

#endif  // TRIVIUM_PATHS_PARTICIPANT_PATH_PATTERN_H_
