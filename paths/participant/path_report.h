#ifndef TRIVIUM_PATHS_PARTICIPANT_PATH_REPORT_H_
#define TRIVIUM_PATHS_PARTICIPANT_PATH_REPORT_H_

#include <string_view>
#include <vector>

#include "paths/automata/rpq.h"
#include "paths/search/path_profile.h"
#include "wcoj/join_pattern.h"

namespace trivium {

// What a path's searches did, and what each estimator makes of its size. It
// borrows its arguments.
class PathReport final : public PatternProfile {
 public:
  PathReport(const JoinPattern& pattern, const Rpq& rpq)
      : pattern_(pattern), rpq_(rpq) {}

  PathProfile& searches() { return searches_; }

  std::string_view field() const override { return "paths"; }
  std::vector<Report> Entries(const Report& start, const PositionText& text,
                              bool complete,
                              const JoinContext* context) const override;

 private:
  const JoinPattern& pattern_;
  const Rpq& rpq_;
  PathProfile searches_;
};

}  // namespace trivium

#endif  // TRIVIUM_PATHS_PARTICIPANT_PATH_REPORT_H_
