#include "server/server.h"

#include <fmt/core.h>
#include <malloc.h>

#include <boost/asio/io_context.hpp>
#include <boost/asio/ip/tcp.hpp>
#include <boost/asio/signal_set.hpp>
#include <boost/asio/steady_timer.hpp>
#include <chrono>
#include <csignal>
#include <memory>

#include "runtime/machine.h"
#include "server/http/connection_threads.h"
#include "server/listener/endpoint.h"
#include "server/upkeep/file_watcher.h"

namespace trivium {
namespace {

namespace asio = boost::asio;
using boost::system::error_code;
using Tcp = asio::ip::tcp;
using namespace std::chrono_literals;

// By default, glibc gives large blocks back at once, and the next query pays
// for their page faults again. Few arenas bound what is kept instead.
void KeepFreedMemory() {
  mallopt(M_ARENA_MAX, static_cast<int>(2 * UsableCores()));
  mallopt(M_MMAP_THRESHOLD, 32 << 20);
  mallopt(M_TRIM_THRESHOLD, 64 << 20);
  mallopt(M_TOP_PAD, 64 << 20);
}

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
      : options_(options),
        acceptor_(Listen(context_, options)),
        endpoint_(database, options, AuthorityOf(acceptor_.local_endpoint()),
                  IsLoopback(acceptor_.local_endpoint().address())),
        watcher_(database) {}

  std::string url() const { return endpoint_.url(); }

  void RunUntilSignal() {
    int received = 0;
    signals_.async_wait([&](error_code, int signal) {
      received = signal;
      context_.stop();
    });
    AwaitHangUp();
    Accept();
    context_.run();
    acceptor_.close();
    signals_.clear();  // A second signal ends the process at once.
    endpoint_.StartStopping();
    if (received == SIGTERM) threads_.Drain(DurationOf(options_.grace));
  }

 private:
  void AwaitHangUp() {
    hang_up_.async_wait([this](error_code, int) {
      try {
        if (options_.directory.empty())
          throw Error(Error::Cause::kInvalid,
                      "a file is read only at the start");
        const Database database = Database::Open(options_.directory);
        endpoint_.Replace(database);
        watcher_.Replace(database);
        fmt::print(stderr, "Opened {} anew\n", options_.directory);
      } catch (const Error& error) {
        fmt::print(stderr, "trivium: the old store stays in use: {}\n",
                   error.what());
      }
      AwaitHangUp();
    });
  }

  void Accept() {
    acceptor_.async_accept(peer_, [this](error_code error, Tcp::socket socket) {
      // Most likely no descriptor is free, and trying again at once would spin.
      if (error) return After(50ms, [this] { Accept(); });
      Admit(std::make_shared<Socket>(socket.release(),
                                     DurationOf(options_.client_timeout)));
      Accept();
    });
  }

  void Admit(const std::shared_ptr<Socket>& socket) {
    // Loopback carries bytes faster than gzip compresses them.
    const Endpoint::Client client = {
        .address = peer_.address().to_string(),
        .may_compress = !IsLoopback(peer_.address())};
    const auto converse = [this, client](Socket& connection) {
      endpoint_.Converse(connection, client);
    };
    if (!threads_.Start(socket, converse)) Refuse(socket);
  }

  void Refuse(const std::shared_ptr<Socket>& socket) {
    endpoint_.Refuse(
        *socket, peer_.address().to_string(),
        {HttpStatus::kUnavailable, "too many connections are open"});
    // Closing now, with the request unread, could destroy the response.
    After(500ms, [socket] {});
  }

  void After(std::chrono::milliseconds delay, std::function<void()> action) {
    const auto timer = std::make_shared<asio::steady_timer>(context_, delay);
    timer->async_wait(
        [timer, action = std::move(action)](error_code) { action(); });
  }

  const ServerOptions& options_;
  asio::io_context context_{1};
  asio::signal_set hang_up_{context_, SIGHUP};
  asio::signal_set signals_{context_, SIGINT, SIGTERM};
  Tcp::acceptor acceptor_;
  Tcp::endpoint peer_;
  Endpoint endpoint_;
  FileWatcher watcher_;
  // Last, as they use the rest.
  ConnectionThreads threads_{options_.max_connections};
};

}  // namespace

void Serve(const Database& database, ServerOptions options,
           const std::function<void(const std::string& url)>& on_listening) {
  if (options.memory == 0) options.memory = UsableMemoryBytes() / 2;
  if (options.query_memory == 0) options.query_memory = options.memory / 4;
  options.query_memory = std::min(options.query_memory, options.memory);
  KeepFreedMemory();
  Listener listener(database, options);
  on_listening(listener.url());
  listener.RunUntilSignal();
}

}  // namespace trivium
