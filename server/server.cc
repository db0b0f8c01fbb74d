#include "server/server.h"

#include <fmt/core.h>

#include <boost/asio/io_context.hpp>
#include <boost/asio/ip/tcp.hpp>
#include <boost/asio/signal_set.hpp>
#include <boost/asio/steady_timer.hpp>
#include <chrono>
#include <csignal>
#include <memory>

#include "server/connection_threads.h"
#include "server/endpoint.h"

namespace trivium {
namespace {

namespace asio = boost::asio;
using boost::system::error_code;
using Tcp = asio::ip::tcp;
using namespace std::chrono_literals;

// Half of the usual limit on open files.
constexpr size_t kMaxConnections = 512;
constexpr auto kIdleTimeout = 60s;

Tcp::acceptor Listen(asio::io_context& context, const ServerOptions& options) {
  try {
    const auto addresses = Tcp::resolver(context).resolve(
        options.host, std::to_string(options.port), Tcp::resolver::passive);
    Tcp::acceptor acceptor(context, addresses.begin()->endpoint());
    acceptor.set_option(Tcp::no_delay(true));  // Connections inherit it.
    return acceptor;
  } catch (const boost::system::system_error& error) {
    throw Error(Error::Cause::kIo,
                fmt::format("cannot listen on {}, port {}: {}", options.host,
                            options.port, error.code().message()));
  }
}

std::string AuthorityOf(const Tcp::endpoint& local) {
  const std::string host = local.address().to_string();
  return local.address().is_v6() ? fmt::format("[{}]:{}", host, local.port())
                                 : fmt::format("{}:{}", host, local.port());
}

bool IsLoopback(const asio::ip::address& address) {
  if (address.is_v6() && address.to_v6().is_v4_mapped()) {
    return make_address_v4(asio::ip::v4_mapped, address.to_v6()).is_loopback();
  }
  return address.is_loopback();
}

// Accepts connections and gives each to a thread.
class Listener {
 public:
  Listener(const Database& database, const ServerOptions& options)
      : acceptor_(Listen(context_, options)),
        endpoint_(database, options, AuthorityOf(acceptor_.local_endpoint()),
                  IsLoopback(acceptor_.local_endpoint().address())) {}

  std::string url() const { return endpoint_.url(); }

  void RunUntilSignal() {
    signals_.async_wait([this](error_code, int) { context_.stop(); });
    Accept();
    context_.run();
    acceptor_.close();
    signals_.clear();  // A second signal ends the process at once.
  }

 private:
  void Accept() {
    acceptor_.async_accept(peer_, [this](error_code error, Tcp::socket socket) {
      // Most likely no descriptor is free, and trying again at once would spin.
      if (error) return After(50ms, [this] { Accept(); });
      Admit(std::make_shared<Socket>(socket.release(), kIdleTimeout));
      Accept();
    });
  }

  void Admit(const std::shared_ptr<Socket>& socket) {
    // Loopback carries bytes faster than gzip compresses them.
    const bool may_compress = !IsLoopback(peer_.address());
    const auto converse = [this, may_compress](Socket& connection) {
      endpoint_.Converse(connection, may_compress);
    };
    if (!threads_.Start(socket, converse)) Refuse(socket);
  }

  void Refuse(const std::shared_ptr<Socket>& socket) {
    try {
      const Request unread;
      Response(*socket, unread, false)
          .SendText(HttpStatus::kUnavailable, "too many connections are open");
    } catch (const Error&) {
      return;  // The client has left already.
    }
    // Closing now, with the request unread, could destroy the response.
    After(500ms, [socket] {});
  }

  void After(std::chrono::milliseconds delay, std::function<void()> action) {
    const auto timer = std::make_shared<asio::steady_timer>(context_, delay);
    timer->async_wait(
        [timer, action = std::move(action)](error_code) { action(); });
  }

  asio::io_context context_{1};
  asio::signal_set signals_{context_, SIGINT, SIGTERM};
  Tcp::acceptor acceptor_;
  Tcp::endpoint peer_;
  Endpoint endpoint_;
  ConnectionThreads threads_{kMaxConnections};  // Last, as they use the rest.
};

}  // namespace

void Serve(const Database& database, const ServerOptions& options,
           const std::function<void(const std::string& url)>& on_listening) {
  Listener listener(database, options);
  on_listening(listener.url());
  listener.RunUntilSignal();
}

}  // namespace trivium
