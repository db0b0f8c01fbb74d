#ifndef TRIVIUM_PATHS_WAVEPLANS_WAVE_ENUMERATOR_H_
#define TRIVIUM_PATHS_WAVEPLANS_WAVE_ENUMERATOR_H_

#include <optional>

#include "paths/automata/path_expression.h"
#include "paths/estimates/label_statistics.h"

namespace trivium {

// What a path is about to be used for.
struct WaveDemand {
  double origins = 1;  // The number of searches, each from an average node.
  // Whether these are separate searches, which can share views. If not, the
  // number stands for one origin that reaches as much as so many.
  bool separate = true;
};

struct CostedWaveplan {
  PathExpression plan;
  double cost = 0;        // In edges followed.
  double plain_cost = 0;  // Of one wavefront without views.
};

// The cheapest waveplan for `path`, by dynamic programming over its steps
// (Yakovets et al.), in time quadratic in their number. It chooses
//  - where to start: at the origins, at the far end, or at a step in between;
//  - from which steps on to thread the rest through a shared view;
//  - which loops' bodies to cache.
// All else is pipelined. Nothing, if no view pays.
std::optional<CostedWaveplan> EnumerateWaveplans(const PathExpression& path,
                                                 WaveDemand demand,
                                                 LabelStatistics& statistics);

}  // namespace trivium

#endif  // TRIVIUM_PATHS_WAVEPLANS_WAVE_ENUMERATOR_H_
