#ifndef TRIVIUM_SERVER_SOCKET_H_
#define TRIVIUM_SERVER_SOCKET_H_

#include <atomic>
#include <chrono>
#include <cstddef>
#include <initializer_list>
#include <span>
#include <string_view>

namespace trivium {

// A connected stream socket with blocking calls, which it owns. (Asio's
// blocking calls have no time limit.) Only Interrupt is thread-safe.
class Socket {
 public:
  // A call that makes no progress for `idle_timeout` gives up.
  Socket(int descriptor, std::chrono::milliseconds idle_timeout);
  Socket(const Socket&) = delete;
  Socket& operator=(const Socket&) = delete;
  ~Socket();

  // Returns how many bytes came: 0 if the peer has left or stays idle.
  size_t Receive(std::span<char> buffer);

  // Sends up to kMaxParts strings in one gathered write. Throws kCancelled if
  // the peer has left or does not read.
  static constexpr size_t kMaxParts = 4;
  void Send(std::initializer_list<std::string_view> parts);

  // Whether the peer has closed its side, or Interrupt was called. Never waits.
  bool PeerLeft() const;

  // Wakes a waiting call as if the peer had left. Sends nothing to the peer.
  void Interrupt();

  // While set, the peer sees the end of the socket, or of the process, as an
  // error and not as the end of the data.
  void SetResetOnClose(bool reset);

  // Ends the output and discards input for a moment. Closing with input unread
  // resets the connection, which can destroy a response on its way.
  void Drain();

 private:
  // Returns those of `events` and the error events that came within `timeout`.
  int Poll(int events, std::chrono::milliseconds timeout) const;

  int descriptor_;
  std::chrono::milliseconds idle_timeout_;
  std::atomic<bool> interrupted_ = false;
};

}  // namespace trivium

#endif  // TRIVIUM_SERVER_SOCKET_H_
