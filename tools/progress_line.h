#ifndef TRIVIUM_TOOLS_PROGRESS_LINE_H_
#define TRIVIUM_TOOLS_PROGRESS_LINE_H_

#include <chrono>
#include <string>

#include "engine/database.h"

namespace trivium {

// An import's phase, rate and time left, in a line on standard error that is
// rewritten in place and erased at the end. It shows only on a terminal.
class ProgressLine {
 public:
  ProgressLine();
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine() { Show(""); }

  void Update(const ImportProgress& progress);

 private:
  using Clock = std::chrono::steady_clock;

  void Show(const std::string& text) const;

  bool on_terminal_;
  ImportProgress::Phase phase_ = ImportProgress::Phase::kReading;
  Clock::time_point phase_start_ = Clock::now();
  Clock::time_point next_show_ = phase_start_;
};

}  // namespace trivium

#endif  // TRIVIUM_TOOLS_PROGRESS_LINE_H_
