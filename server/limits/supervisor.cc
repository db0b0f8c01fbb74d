#include "server/limits/supervisor.h"

#include <algorithm>
#include <cmath>

#include "fmt/format.h"

namespace trivium {
namespace {

constexpr std::chrono::seconds kDefaultTimeout{60};
// A megabyte in a second, which an import outruns dozens of times.
constexpr std::chrono::microseconds kTimeToStoreByte{1};

}  // namespace

Supervisor::Supervisor(const ServerOptions& options, Socket& socket,
                       MemoryMeter& meter, Scheduler& scheduler)
    : options_(options), socket_(socket), meter_(meter), ticket_(scheduler) {}

void Supervisor::Start() {
  start_ = Clock::now();
  default_deadline_ = start_ + kDefaultTimeout;
  has_default_limit_ = !options_.timeout;
  if (const double seconds = options_.timeout.value_or(0); seconds > 0)
    asked_deadline_ = start_ + DurationOf(seconds);
  socket_.SetDeadline(Deadline());
}

double Supervisor::Seconds() const {
  return std::chrono::duration<double>(Clock::now() - start_).count();
}

void Supervisor::LimitTime(double seconds) {
  if (start_ + DurationOf(seconds) >= asked_deadline_) return;
  asked_deadline_ = start_ + DurationOf(seconds);
  client_has_asked_ = true;
  socket_.SetDeadline(Deadline());
}

void Supervisor::AllowTimeFor(uint64_t bytes) {
  allowance_ += static_cast<int64_t>(bytes) * kTimeToStoreByte;
}

void Supervisor::NoteProgress(uint64_t bytes) {
  default_deadline_ =
      std::min(default_deadline_ + static_cast<int64_t>(bytes) * kTimePerByte,
               Clock::now() + kDefaultTimeout);
}

Supervisor::Clock::time_point Supervisor::Deadline() const {
  if (!has_default_limit_) return asked_deadline_;
  return std::min(asked_deadline_, default_deadline_ + allowance_);
}

bool Supervisor::ShouldStop() {
  if (!meter_.Check()) return true;
  refused_ = !ticket_.WaitForTurn([this] { return IsOver(); });
  return refused_ || IsOver();
}

void Supervisor::Poll() {
  if (refused_ || ShouldStop())
    throw Error(Error::Cause::kCancelled, "the request was cancelled");
}

void Supervisor::BeforeStreaming() {
  refused_ = !ticket_.BecomeLong();
  Poll();
}

HttpError Supervisor::TimeError() const {
  const bool asked = Deadline() == asked_deadline_;
  const std::chrono::duration<double> limit = Deadline() - start_;
  return {HttpStatus::kTimeout,
          fmt::format("the request passed the time limit of {:g} s, which {}; "
                      "for a query, `trivium query URL` gets a whole answer in "
                      "many short requests",
                      asked ? limit.count() : std::floor(limit.count()),
                      asked && client_has_asked_
                          ? "its parameter timeout has set, below --timeout"
                          : "the server's operator can raise with --timeout")};
}

std::optional<HttpError> Supervisor::CauseOf(
    const std::exception& failure) const {
  if (auto error = MemoryError(meter_, options_)) return error;
  const auto* error = dynamic_cast<const Error*>(&failure);
  if (error == nullptr || error->cause() != Error::Cause::kCancelled)
    return std::nullopt;
  if (refused_) {
    return HttpError(HttpStatus::kUnavailable,
                     fmt::format("the server is busy with {} long queries: try "
                                 "again later",
                                 options_.max_queries));
  }
  if (Clock::now() >= Deadline()) return TimeError();
  if (socket_.interrupted())
    return HttpError(HttpStatus::kUnavailable, "the server is stopping");
  return HttpError(HttpStatus::kClientLeft,
                   "the client has left, or does not read");
}

std::optional<HttpError> MemoryError(const MemoryMeter& meter,
                                     const ServerOptions& options) {
  if (meter.excess() == MemoryMeter::Excess::kNone) return std::nullopt;
  if (meter.excess() == MemoryMeter::Excess::kPool) {
    return HttpError(HttpStatus::kUnavailable,
                     "the server is short of memory: try again later");
  }
  return HttpError(
      HttpStatus::kInsufficientStorage,
      fmt::format("the request passed the memory limit of {} MiB; the server's "
                  "operator can raise it with --query-memory",
                  options.query_memory >> 20));
}

}  // namespace trivium
