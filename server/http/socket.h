#ifndef TRIVIUM_SERVER_HTTP_SOCKET_H_
#define TRIVIUM_SERVER_HTTP_SOCKET_H_

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <span>
#include <string_view>
#include <utility>

namespace trivium {

// Input that brings less than a byte in this time, on the whole, only trickles.
// Even a modem is several times as fast.
inline constexpr std::chrono::milliseconds kTimePerByte{1};

// A connected stream socket with blocking calls, which it owns. (Asio's
// blocking calls have no time limit.) Only Interrupt and IsIdleFor are
// thread-safe.
class Socket {
 public:
  using Clock = std::chrono::steady_clock;

  // A call that makes no progress for `idle_timeout` gives up.
  Socket(int descriptor, Clock::duration idle_timeout);
  Socket(const Socket&) = delete;
  Socket& operator=(const Socket&) = delete;
  ~Socket();

  // From then on, calls give up rather than wait.
  void SetDeadline(Clock::time_point deadline) { deadline_ = deadline; }
  // To the idle timeout from now.
  void RenewDeadline() { deadline_ = Clock::now() + idle_timeout_; }
  // By `time`, but no further than RenewDeadline would.
  void PostponeDeadline(Clock::duration time) {
    deadline_ = std::min(deadline_ + time, Clock::now() + idle_timeout_);
  }
  bool IsLate() const { return Clock::now() >= deadline_; }

  // These return how many bytes came: 0 if the peer has left or is too slow.
  // The first is for the start of a message. It has no deadline, and renews
  // it for the rest.
  size_t AwaitMessage(std::span<char> buffer);
  size_t Receive(std::span<char> buffer);
  // Whether AwaitMessage has waited for so long.
  bool IsIdleFor(Clock::duration duration) const;

  // Sends up to kMaxParts strings in one gathered write. Throws kCancelled if
  // the peer has left or does not read.
  static constexpr size_t kMaxParts = 4;
  void Send(std::initializer_list<std::string_view> parts);

  // Whether the peer has closed its side, or Interrupt was called. Never waits.
  bool PeerLeft() const;

  // Wakes a waiting call as if the peer had left. Sends nothing to the peer.
  void Interrupt();
  bool interrupted() const { return interrupted_; }

  // The bytes since the last call.
  uint64_t TakeReceived() { return std::exchange(received_, 0); }
  uint64_t TakeSent() { return std::exchange(sent_, 0); }

  // While set, the peer sees the end of the socket, or of the process, as an
  // error and not as the end of the data.
  void SetResetOnClose(bool reset);

  // Ends the output and discards input while it comes, for `time` or at least a
  // moment. Closing with input unread resets the connection, which can destroy
  // a response on its way, and many clients read none until they have sent all.
  void Drain(Clock::duration time = {});

 private:
  // Returns those of `events` and the error events that came within `timeout`.
  int Poll(int events, Clock::duration timeout) const;
  Clock::duration TimeLeft() const;
  size_t Read(std::span<char> buffer);

  int descriptor_;
  Clock::duration idle_timeout_;
  Clock::time_point deadline_ = Clock::time_point::max();
  std::atomic<Clock::time_point> idle_since_ = Clock::time_point::max();
  uint64_t received_ = 0;
  uint64_t sent_ = 0;
  std::atomic<bool> interrupted_ = false;
};

}  // namespace trivium

#endif  // TRIVIUM_SERVER_HTTP_SOCKET_H_
