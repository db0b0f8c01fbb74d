#ifndef TRIVIUM_SERVER_LISTENER_ENDPOINT_H_
#define TRIVIUM_SERVER_LISTENER_ENDPOINT_H_

#include <atomic>
#include <mutex>
#include <string>

#include "engine/database.h"
#include "server/http/socket.h"
#include "server/monitoring/metrics.h"
#include "server/routes/exchange.h"

namespace trivium {

// Answers HTTP requests from a database. Thread-safe.
class Endpoint {
 public:
  struct Client {
    std::string address;
    bool may_compress = false;
  };

  // `authority` is the host and port that it listens on. It borrows the
  // options.
  Endpoint(Database database, const ServerOptions& options,
           std::string authority, bool on_loopback);

  // The URL for queries.
  std::string url() const {
    return ("http://" + authority_).append(kSparqlPath);
  }

  // Answers the requests on `socket` until the client leaves or the socket is
  // interrupted. The caller must then close it. Never throws.
  void Converse(Socket& socket, const Client& client);

  // Answers a request that has not been read, or cannot be. Never throws.
  void Refuse(Socket& socket, const std::string& address,
              const HttpError& error);

  // Later requests go to `database`.
  void Replace(Database database);

  // From now on, each connection ends after one more answer.
  void StartStopping() { stopping_ = true; }

 private:
  struct Outcome {
    HttpStatus status;
    bool keep_alive;
  };

  // Returns whether another request may follow.
  bool AnswerNext(RequestReader& reader, Socket& socket, const Client& client);
  // Answers a request whose header has been read.
  Outcome Handle(const Request& request, RequestReader& reader, Socket& socket,
                 const Client& client, MemoryMeter& meter);
  void Answer(const Exchange& exchange, const RequestReader& reader);
  void Route(const Exchange& exchange);
  void Record(Socket& socket, const std::string& address,
              const Request& request, RequestRecord& record);

  std::mutex mutex_;
  Database database_;  // Guarded by the mutex.
  const ServerOptions& options_;
  std::string authority_;
  Access access_;
  Compactor compactor_;
  MemoryPool memory_;
  Scheduler scheduler_;
  Metrics metrics_;
  std::atomic<uint64_t> connections_ = 0;
  std::atomic<bool> stopping_ = false;
};

}  // namespace trivium

#endif  // TRIVIUM_SERVER_LISTENER_ENDPOINT_H_
