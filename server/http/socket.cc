#include "server/http/socket.h"

#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>

#include "runtime/error.h"

namespace trivium {
namespace {

using namespace std::chrono_literals;

// Takes `sent` bytes, and the parts that are then empty, off the front.
void Advance(msghdr& message, size_t sent) {
  for (; message.msg_iovlen > 0; ++message.msg_iov, --message.msg_iovlen) {
    iovec& part = *message.msg_iov;
    const size_t taken = std::min(sent, part.iov_len);
    part.iov_base = static_cast<char*>(part.iov_base) + taken;
    part.iov_len -= taken;
    sent -= taken;
    if (part.iov_len > 0) return;
  }
}

}  // namespace

Socket::Socket(int descriptor, Clock::duration idle_timeout)
    : descriptor_(descriptor), idle_timeout_(idle_timeout) {
  // With this, waiting for a request and reading it are one system call.
  const timeval timeout = {.tv_sec = idle_timeout / 1s,
                           .tv_usec = idle_timeout % 1s / 1us};
  setsockopt(descriptor_, SOL_SOCKET, SO_RCVTIMEO, &timeout, sizeof timeout);
}

Socket::~Socket() { close(descriptor_); }

size_t Socket::AwaitMessage(std::span<char> buffer) {
  idle_since_ = Clock::now();
  const size_t size = Read(buffer);
  idle_since_ = Clock::time_point::max();
  RenewDeadline();
  return size;
}

size_t Socket::Receive(std::span<char> buffer) {
  return !IsLate() && Poll(POLLIN, TimeLeft()) != 0 ? Read(buffer) : 0;
}

bool Socket::IsIdleFor(Clock::duration duration) const {
  return idle_since_.load() < Clock::now() - duration && Poll(POLLIN, 0s) == 0;
}

Socket::Clock::duration Socket::TimeLeft() const {
  return std::clamp<Clock::duration>(deadline_ - Clock::now(), 0s,
                                     idle_timeout_);
}

size_t Socket::Read(std::span<char> buffer) {
  while (!interrupted_) {
    const ssize_t size = recv(descriptor_, buffer.data(), buffer.size(), 0);
    if (size >= 0) {
      received_ += size;
      return size;
    }
    if (errno != EINTR) break;
  }
  return 0;
}

void Socket::Send(std::initializer_list<std::string_view> parts) {
  std::array<iovec, kMaxParts> vectors;
  msghdr message = {.msg_iov = vectors.data()};
  for (const std::string_view part : parts) {
    vectors.at(message.msg_iovlen++) = {const_cast<char*>(part.data()),
                                        part.size()};
  }
  while (message.msg_iovlen > 0) {
    // The wait is in Poll, because Interrupt does not wake a blocked send.
    const ssize_t sent =
        sendmsg(descriptor_, &message, MSG_NOSIGNAL | MSG_DONTWAIT);
    if (sent >= 0) {
      sent_ += sent;
      Advance(message, sent);
    } else if (errno != EAGAIN ||
               Poll(POLLOUT | POLLRDHUP, TimeLeft()) != POLLOUT) {
      throw Error(Error::Cause::kCancelled, "the client stopped reading");
    }
  }
}

bool Socket::PeerLeft() const { return Poll(POLLRDHUP, 0ms) != 0; }

void Socket::Interrupt() {
  // After the shutdown, Linux still delivers what a busy client sends.
  interrupted_ = true;
  shutdown(descriptor_, SHUT_RD);
}

void Socket::SetResetOnClose(bool reset) {
  const linger option = {.l_onoff = reset ? 1 : 0, .l_linger = 0};
  setsockopt(descriptor_, SOL_SOCKET, SO_LINGER, &option, sizeof option);
}

void Socket::Drain(Clock::duration time) {
  // Long enough for a lost packet to be sent again.
  constexpr Clock::duration kMoment = 2s;
  shutdown(descriptor_, SHUT_WR);
  const auto deadline = Clock::now() + std::max(time, kMoment);
  std::array<char, 16384> discarded;
  while (Clock::now() < deadline && Poll(POLLIN, kMoment) != 0 &&
         Read(discarded) > 0) {
  }
}

int Socket::Poll(int events, Clock::duration timeout) const {
  pollfd entry = {.fd = descriptor_, .events = static_cast<short>(events)};
  const timespec time = {timeout / 1s, timeout % 1s / 1ns};
  while (ppoll(&entry, 1, &time, nullptr) < 0 && errno == EINTR) {
  }
  return entry.revents;
}

}  // namespace trivium
