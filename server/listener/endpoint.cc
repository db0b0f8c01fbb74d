#include "server/listener/endpoint.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <exception>
#include <system_error>

#include "absl/strings/match.h"
#include "federation/preemption/seal.h"
#include "runtime/machine.h"
#include "server/console/console.h"
#include "server/http/form.h"
#include "server/http_error.h"
#include "server/routes/routes.h"

namespace trivium {
namespace {

// An Error has no number, but its message has the system's words.
bool IsDiskFull(const Error& error) {
  return std::ranges::any_of(std::array{ENOSPC, EDQUOT, EFBIG}, [&](int code) {
    return absl::StrContains(error.what(),
                             std::generic_category().message(code));
  });
}

HttpStatus StatusOf(const std::exception& failure) {
  if (const auto* http = dynamic_cast<const HttpError*>(&failure)) {
    return http->status();
  }
  if (dynamic_cast<const StoreChanged*>(&failure)) return HttpStatus::kConflict;
  const auto* error = dynamic_cast<const Error*>(&failure);
  if (error == nullptr) return HttpStatus::kInternalError;
  switch (error->cause()) {
    case Error::Cause::kSyntax:
    case Error::Cause::kInvalid:
    case Error::Cause::kLimit:
    case Error::Cause::kNotFound:
      return HttpStatus::kBadRequest;
    case Error::Cause::kForbidden:
      return HttpStatus::kForbidden;
    case Error::Cause::kRemote:
      return HttpStatus::kBadGateway;
    case Error::Cause::kUnsupported:
      return HttpStatus::kNotImplemented;
    case Error::Cause::kIo:
      return IsDiskFull(*error) ? HttpStatus::kInsufficientStorage
                                : HttpStatus::kInternalError;
    default:
      return HttpStatus::kInternalError;
  }
}

void Complain(const char* event, const std::string& cause) {
  std::fprintf(stderr, "trivium: %s: %s\n", event, cause.c_str());
}

// Whether the rest of a body that was refused with `status` is not worth
// reading, or cannot be told from the next request.
bool EndsConnection(HttpStatus status) {
  return status == HttpStatus::kRequestTimeout ||
         status == HttpStatus::kLengthRequired ||
         status == HttpStatus::kContentTooLarge;
}

// False if the client has left.
bool TrySend(Response& response, HttpStatus status, std::string_view line) {
  try {
    response.SendText(status, line);
    return true;
  } catch (const Error&) {
    return false;
  }
}

}  // namespace

Endpoint::Endpoint(Database database, const ServerOptions& options,
                   std::string authority, bool on_loopback)
    : database_(std::move(database)),
      options_(options),
      authority_(std::move(authority)),
      access_(options, on_loopback),
      memory_{options.query_memory, options.memory},
      scheduler_(UsableCores(), options.max_queries) {
  CheckDatasetName(options.dataset);
  if (options.writable) compactor_.Request(database_);
}

void Endpoint::Replace(Database database) {
  const std::lock_guard lock(mutex_);
  std::swap(database_, database);
}

void Endpoint::Route(const Exchange& exchange) {
  const Request& request = exchange.request;
  Response& response = exchange.response;
  exchange.access.CheckHost(request);
  if (request.method != "POST" && request.method != "PUT")
    exchange.body.Discard(SizeLimit::OfRequest(exchange.options));
  // A query that is too long for GET may come so. No write lets it pass.
  if (request.method_override != "GET") exchange.RefuseOtherMethod();
  if (!exchange.options.cors_origins.empty())
    response.AddField("Vary", "Origin");
  if (const std::string_view origin = exchange.access.AllowedOrigin(request);
      !origin.empty()) {
    response.AddField("Access-Control-Allow-Origin", origin);
    response.AddField("Access-Control-Expose-Headers", "ETag, Trivium-Warning");
    if (request.method == "OPTIONS") {
      response.AddField("Access-Control-Allow-Methods", "GET, HEAD, POST");
      response.AddField(
          "Access-Control-Allow-Headers",
          "Accept, Content-Encoding, Content-Type, If-Match, If-None-Match");
      return response.SendText(HttpStatus::kOk, "This origin may read.");
    }
  }
  const std::string_view path = PathOf(request.target);
  if (AnswerProtocols(exchange)) return;
  if (path == "/health" || path == "/metrics")
    exchange.RequireMethod("GET, HEAD");
  if (path == "/health") {
    if (stopping_)
      throw HttpError(HttpStatus::kUnavailable, "the server is stopping");
    exchange.database.Query("ASK {}").Next();
    return response.SendText(HttpStatus::kOk, "ok");
  }
  if (path == "/metrics") {
    return response.Write(
        "text/plain; version=0.0.4",
        metrics_.Text({connections_, scheduler_.long_requests(), memory_.used}),
        true);
  }
  if (AnswerConsole(exchange)) return;
  throw HttpError(HttpStatus::kNotFound, "Trivium answers SPARQL queries at " +
                                             exchange.Url(kSparqlPath));
}

// Turns a failure into a response, unless it is too late for that.
void Endpoint::Answer(const Exchange& exchange, const RequestReader& reader) {
  RequestRecord& record = exchange.record;
  Response& response = exchange.response;
  bool is_own_fault = false;
  try {
    Route(exchange);
    record.status = response.status();
    return;
  } catch (const std::exception& failure) {
    const std::optional<HttpError> limit = exchange.supervisor.CauseOf(failure);
    record.status = limit ? limit->status() : StatusOf(failure);
    record.failure = limit ? limit->what() : failure.what();
    is_own_fault =
        record.status == HttpStatus::kInternalError ||
        (record.status == HttpStatus::kInsufficientStorage && !limit);
  }
  if (EndsConnection(record.status) || !reader.CanSkipBody())
    response.EndConnection();
  record.broken = response.started();
  if (record.broken) {
    // The client sees only a broken connection.
    if (record.status != HttpStatus::kClientLeft)
      Complain("broke off an answer", record.failure);
  } else if (is_own_fault) {
    Complain("a request failed", record.failure);
  }
  if (record.broken || !TrySend(response, record.status, record.failure))
    response.EndConnection();
}

void Endpoint::Record(Socket& socket, const std::string& address,
                      const Request& request, RequestRecord& record) {
  record.received = socket.TakeReceived();
  record.sent = socket.TakeSent();
  metrics_.Count(record);
  if (options_.log_requests) LogRequest(address, request, record);
}

void Endpoint::Refuse(Socket& socket, const std::string& address,
                      const HttpError& error) {
  const Request unread;
  Response response(socket, unread, false);
  TrySend(response, error.status(), error.what());
  RequestRecord record = {.status = error.status(), .failure = error.what()};
  Record(socket, address, unread, record);
}

bool Endpoint::AnswerNext(RequestReader& reader, Socket& socket,
                          const Client& client) {
  MemoryMeter meter(memory_);
  std::optional<Request> request;
  try {
    request = reader.Next();
  } catch (const std::exception& failure) {
    Refuse(socket, client.address,
           MemoryError(meter, options_)
               .value_or(HttpError(StatusOf(failure), failure.what())));
    socket.Drain();
  }
  if (!request) return false;

  const auto [status, keep_alive] =
      Handle(*request, reader, socket, client, meter);
  if (keep_alive) return reader.SkipBody();
  // The client may still be sending.
  if (status == HttpStatus::kRequestTimeout) {
    socket.Drain();
  } else if (EndsConnection(status) || !reader.has_read_body()) {
    socket.Drain(DurationOf(options_.client_timeout));
  }
  return false;
}

Endpoint::Outcome Endpoint::Handle(const Request& request,
                                   RequestReader& reader, Socket& socket,
                                   const Client& client, MemoryMeter& meter) {
  Response response(socket, request, client.may_compress);
  if (stopping_) response.EndConnection();
  Supervisor supervisor(options_, socket, meter, scheduler_);
  RequestRecord record;
  std::unique_lock lock(mutex_);
  Database database = database_;
  lock.unlock();
  Body body(request, reader, response, supervisor);
  Answer({request, body, response, supervisor, record, database, options_,
          access_, compactor_, authority_},
         reader);
  record.seconds = supervisor.Seconds();
  Record(socket, client.address, request, record);
  return {record.status, response.keep_alive()};
}

void Endpoint::Converse(Socket& socket, const Client& client) {
  ++connections_;
  try {
    RequestReader reader(socket);
    while (AnswerNext(reader, socket, client)) {
    }
  } catch (const std::exception& failure) {
    Complain("dropped a connection", failure.what());
  }
  --connections_;
}

}  // namespace trivium
