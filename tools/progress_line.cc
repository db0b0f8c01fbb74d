#include "tools/progress_line.h"

#include <unistd.h>

#include <array>
#include <cstdio>

#include "fmt/format.h"
#include "tools/terminal.h"

namespace trivium {
namespace {

using namespace std::chrono_literals;

constexpr std::array kPhaseNames = {"Reading", "Sorting terms", "Indexing"};

std::string Duration(double seconds) {
  if (seconds < 100) return fmt::format("{:.0f} s", seconds);
  if (seconds < 6000) return fmt::format("{:.0f} min", seconds / 60);
  return fmt::format("{:.1f} h", seconds / 3600);
}

}  // namespace

ProgressLine::ProgressLine() : on_terminal_(isatty(STDERR_FILENO) != 0) {}

void ProgressLine::Update(const ImportProgress& progress) {
  const Clock::time_point now = Clock::now();
  if (progress.phase != phase_) {
    phase_ = progress.phase;
    phase_start_ = next_show_ = now;
  }
  if (now < next_show_) return;
  next_show_ = now + 200ms;
  const auto phase = static_cast<size_t>(phase_);
  std::string text =
      fmt::format("{}/{} {}: {} statements", phase + 1, kPhaseNames.size(),
                  kPhaseNames[phase], Grouped(progress.statements));
  const double seconds =
      std::chrono::duration<double>(now - phase_start_).count();
  const double done = progress.done.value_or(0);
  if (seconds > 0.1) {
    const double share = phase_ == ImportProgress::Phase::kReading ? 1 : done;
    text += fmt::format(
        ", {:.2f} M/s",
        share * static_cast<double>(progress.statements) / seconds / 1e6);
    if (done > 0) {
      text += fmt::format(", {:.0f}%, {} left", 100 * done,
                          Duration(seconds * (1 - done) / done));
    }
  }
  Show(text);
}

void ProgressLine::Show(const std::string& text) const {
  if (on_terminal_) std::fprintf(stderr, "\r\x1b[K%s", text.c_str());
}

}  // namespace trivium
