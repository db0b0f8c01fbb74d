#ifndef TRIVIUM_SERVER_LIMITS_SUPERVISOR_H_
#define TRIVIUM_SERVER_LIMITS_SUPERVISOR_H_

#include <chrono>
#include <cstdint>
#include <exception>
#include <functional>
#include <optional>

#include "server/http/socket.h"
#include "server/http_error.h"
#include "server/limits/memory_meter.h"
#include "server/limits/scheduler.h"
#include "server/server.h"

namespace trivium {

// Holds the work for one request to its limits. It borrows its arguments.
class Supervisor {
 public:
  using Clock = std::chrono::steady_clock;

  Supervisor(const ServerOptions& options, Socket& socket, MemoryMeter& meter,
             Scheduler& scheduler);

  // Starts the clock, once the request has arrived whole.
  void Start();
  // Since then, or since the header came.
  double Seconds() const;

  // For the request's own parameter. Has no effect if the limit is lower.
  void LimitTime(double seconds);

  // These three put off the default time limit, but none that was asked for.
  //
  // Adds the time that storing so many bytes of RDF may take.
  void AllowTimeFor(uint64_t bytes);
  // Keeps the limit away as long as input comes faster than a trickle.
  void NoteProgress(uint64_t bytes);
  // For work that is sure to end.
  void LiftDefaultLimit() { has_default_limit_ = false; }

  Clock::time_point Deadline() const;

  // For the engine. It also waits for the request's turn.
  std::function<bool()> should_stop() {
    return [this] { return ShouldStop(); };
  }
  // The same for the server's own loops. Throws kCancelled.
  void Poll();
  // To be called before each piece of an answer but the last. Throws
  // kCancelled. An answer that streams is long, as it can only be refused
  // before it starts.
  void BeforeStreaming();

  // If a limit or the client has caused `failure`, the error that says so.
  std::optional<HttpError> CauseOf(const std::exception& failure) const;

 private:
  bool ShouldStop();
  bool IsOver() const {
    return Clock::now() >= Deadline() || socket_.PeerLeft();
  }
  HttpError TimeError() const;

  const ServerOptions& options_;
  Socket& socket_;
  MemoryMeter& meter_;
  Scheduler::Ticket ticket_;
  Clock::time_point start_ = Clock::now();
  // The earlier of those that the operator and the client have asked for.
  Clock::time_point asked_deadline_ = Clock::time_point::max();
  bool client_has_asked_ = false;
  bool has_default_limit_ = false;
  Clock::time_point default_deadline_;
  Clock::duration allowance_ = {};  // Is added to that.
  bool refused_ = false;
};

// Nothing unless the meter has met a limit.
std::optional<HttpError> MemoryError(const MemoryMeter& meter,
                                     const ServerOptions& options);

}  // namespace trivium

#endif  // TRIVIUM_SERVER_LIMITS_SUPERVISOR_H_
