#include "server/endpoint.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <cstdio>
#include <exception>

#include "rdf/result_writer.h"
#include "server/http_error.h"
#include "server/negotiation.h"
#include "server/protocol.h"
#include "server/service_description.h"

namespace trivium {
namespace {

HttpStatus StatusOf(const std::exception& failure) {
  if (const auto* http = dynamic_cast<const HttpError*>(&failure)) {
    return http->status();
  }
  const auto* error = dynamic_cast<const Error*>(&failure);
  if (error == nullptr) return HttpStatus::kInternalError;
  switch (error->cause()) {
    case Error::Cause::kSyntax:
    case Error::Cause::kInvalid:
    case Error::Cause::kLimit:
      return HttpStatus::kBadRequest;
    case Error::Cause::kUnsupported:
      return HttpStatus::kNotImplemented;
    case Error::Cause::kCancelled:
      return HttpStatus::kUnavailable;
    default:
      return HttpStatus::kInternalError;
  }
}

void Log(const char* event, const std::exception& failure) {
  std::fprintf(stderr, "trivium: %s: %s\n", event, failure.what());
}

std::string_view PathOf(std::string_view target) {
  target = target.substr(0, target.find('?'));
  const size_t scheme_end = target.find("://");
  if (target.starts_with('/') || scheme_end == std::string_view::npos) {
    return target;
  }
  // The absolute form, which proxies send.
  const size_t path = target.find('/', scheme_end + 3);
  return path == std::string_view::npos ? "/" : target.substr(path);
}

bool IsAuthority(std::string_view text) {
  return !text.empty() && std::ranges::all_of(text, [](unsigned char c) {
    return std::isalnum(c) != 0 || c == '.' || c == ':' || c == '-' ||
           c == '_' || c == '[' || c == ']';
  });
}

std::optional<Request> ReadOrRefuse(RequestReader& reader, Socket& socket) {
  try {
    return reader.Next();
  } catch (const HttpError& error) {
    const Request unreadable;
    Response(socket, unreadable, false).SendText(error.status(), error.what());
    socket.Drain();
    return std::nullopt;
  }
}

}  // namespace

std::string Endpoint::Url(const Request& request) const {
  return fmt::format("http://{}/sparql",
                     IsAuthority(request.host) ? request.host : authority_);
}

void Endpoint::Converse(Socket& socket, bool may_compress) const {
  try {
    RequestReader reader(socket);
    while (const std::optional<Request> request =
               ReadOrRefuse(reader, socket)) {
      Response response(socket, *request, may_compress);
      Answer(*request, socket, response);
      if (!response.keep_alive()) return;
    }
  } catch (const std::exception& failure) {
    // The client sees only a broken connection, so the cause goes to the log.
    if (StatusOf(failure) != HttpStatus::kUnavailable) {
      Log("broke off an answer", failure);
    }
  }
}

void Endpoint::Answer(const Request& request, const Socket& socket,
                      Response& response) const {
  try {
    Route(request, socket, response);
  } catch (const std::exception& failure) {
    if (response.started()) throw;
    const HttpStatus status = StatusOf(failure);
    if (status == HttpStatus::kInternalError) Log("a request failed", failure);
    response.SendText(status, failure.what());
  }
}

void Endpoint::Route(const Request& request, const Socket& socket,
                     Response& response) const {
  if (request.method != "GET" && request.method != "POST" &&
      request.method != "HEAD") {
    throw HttpError(HttpStatus::kMethodNotAllowed,
                    "the method must be GET, HEAD or POST");
  }
  const std::string_view path = PathOf(request.target);
  if (path == "/sparql" || path == "/sparql/") {
    return RunOperation(request, socket, response);
  }
  // A query that went to the root by mistake must not look answered.
  const bool front_page = request.target == "/" && request.method != "POST";
  response.SendText(front_page ? HttpStatus::kOk : HttpStatus::kNotFound,
                    "Trivium answers SPARQL queries at " + Url(request));
}

void Endpoint::RunOperation(const Request& request, const Socket& socket,
                            Response& response) const {
  QueryOperation operation = ReadQueryOperation(request);
  const QueryOptions options = {
      .base_iri = Url(request),
      .dataset = std::move(operation.dataset),
      .union_default_graph = union_default_graph_,
      .plan = operation.plan,
      .should_stop = [&socket] { return socket.PeerLeft(); },
  };
  if (operation.query && operation.reply != QueryOperation::Reply::kAnswer) {
    const bool json = PrefersJsonToText(request.accept);
    const auto report = operation.reply == QueryOperation::Reply::kExplain
                            ? &Database::Explain
                            : &Database::Profile;
    return response.Write(
        json ? "application/json" : "text/plain",
        (database_.*report)(*operation.query,
                            json ? PlanFormat::kJson : PlanFormat::kText,
                            options),
        true);
  }
  std::optional<Results> results;
  if (operation.query) results = database_.Query(*operation.query, options);

  const MediaType type = Negotiate(
      request.accept, results ? results->kind() : Results::Kind::kTriples);
  if (request.method == "HEAD") return response.SendHeaderOnly(type.name);
  const ByteSink sink = [&](std::string_view bytes, bool last) {
    response.Write(type.name, bytes, last);
  };
  if (results) {
    results->Write(type.format, sink);
  } else {
    WriteServiceDescription(options.base_iri, union_default_graph_,
                            *MakeTripleWriter(type.format, sink));
  }
}

}  // namespace trivium
