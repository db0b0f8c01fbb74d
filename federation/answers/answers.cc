#include "federation/answers/answers.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <optional>
#include <variant>

#include "federation/http/mending.h"
#include "fmt/format.h"
#include "grammar/parser.h"
#include "rdf/input/detection.h"
#include "rdf/input/encoding.h"
#include "rdf/unicode.h"
#include "runtime/error.h"

namespace trivium {
namespace {

// The number of rows at which Virtuoso cuts an answer, if the reply names it.
std::optional<uint64_t> RowLimitOf(const HttpReply& reply) {
  const std::string_view text = reply.fields.Get("x-sparql-maxrows");
  uint64_t rows = 0;
  std::from_chars(text.data(), text.data() + text.size(), rows);
  return rows > 0 ? std::optional(rows) : std::nullopt;
}

[[noreturn]] void FailAtRowLimit(const HttpReply& reply, uint64_t limit) {
  throw Error(Error::Cause::kRemote,
              fmt::format("{} is cut short at the server's limit of {} rows "
                          "(X-SPARQL-MaxRows); ask for less at a time, as with "
                          "ORDER BY, LIMIT and OFFSET",
                          reply.Origin(), limit));
}

// Whether a LIMIT keeps the solutions to `rows`.
bool IsLimitedTo(const algebra::Pattern& pattern, uint64_t rows) {
  if (const auto* slice = std::get_if<algebra::Slice>(&pattern.node))
    return slice->limit && *slice->limit <= rows;
  const auto* project = std::get_if<algebra::Project>(&pattern.node);
  return project != nullptr && IsLimitedTo(*project->input, rows);
}

// A server that fails after its status has gone can only write that into the
// body. Empty if it has not.
std::string_view ReportedFailure(std::string_view body) {
  if (const size_t qlever = body.find("!!!!>>#"); qlever != body.npos)
    return body.substr(std::min(body.find('\n', qlever), body.size() - 1) + 1);
  constexpr std::array<std::string_view, 2> kStarts = {
      "java.util.concurrent.",   // Blazegraph
      "Query cancelled due to",  // Fuseki
  };
  for (const std::string_view start : kStarts) {
    if (const size_t at = body.find(start); at != body.npos)
      return body.substr(at);
  }
  return {};
}

// For an error in reading `answer`.
[[noreturn]] void Explain(const Error& error, const HttpAnswer& answer) {
  if (error.cause() == Error::Cause::kLimit) throw error;
  const std::string_view failure = ReportedFailure(answer.body);
  const std::string type = Excerpt(answer.fields.MediaType());
  throw Error(Error::Cause::kRemote,
              !failure.empty()
                  ? fmt::format("{} is cut short, as the server failed: {}",
                                answer.Origin(), Excerpt(failure))
                  : fmt::format("{} (its Content-Type is {})", error.what(),
                                type.empty() ? "missing" : type));
}

JsonResults ReadSolutions(const HttpAnswer& answer) {
  const std::string origin = answer.Origin();
  const std::string charset = answer.fields.Charset();
  std::string converted;
  std::string_view json = answer.body;
  // Nearly every answer is UTF-8 and starts like this, and needs no copy.
  if (!json.starts_with("{\"") || (!charset.empty() && charset != "utf-8")) {
    converted = ReadAnswer(AsUtf8(StringSource(json), charset, origin), origin);
    json = converted;
  }
  if (json.starts_with(kByteOrderMark))
    json.remove_prefix(kByteOrderMark.size());
  return ReadJsonResults(json, origin, answer.url);
}

bool IsVirtuoso(const HttpReply& reply) {
  return reply.fields.Get("server").starts_with("Virtuoso");
}

// Whether Virtuoso cuts answers at just so many rows. False if it will not say.
bool HasRowLimit(HttpClient& client, const std::string& endpoint,
                 uint64_t rows) {
  const std::string query =
      fmt::format("SELECT ?none {{ ?s ?p ?o }} LIMIT {}", rows);
  try {
    return RowLimitOf(
               client.Post(endpoint, kJsonResults, {{"query", query}})) == rows;
  } catch (const Error& error) {
    if (error.cause() != Error::Cause::kRemote) throw;
    return false;
  }
}

}  // namespace

JsonResults SolutionsOf(const HttpAnswer& answer, std::string_view query) {
  JsonResults results;
  try {
    results = ReadSolutions(answer);
  } catch (const Error& error) {
    Explain(error, answer);
  }
  const std::optional<uint64_t> limit = RowLimitOf(answer);
  if (limit && results.rows >= *limit) {
    const algebra::Query parsed = ParseQuery(query, answer.url);
    if (parsed.form == algebra::Query::Form::kSelect &&
        !IsLimitedTo(*parsed.pattern, results.rows)) {
      FailAtRowLimit(answer, *limit);
    }
  }
  return results;
}

void ReadTriples(const HttpAnswer& answer, HttpClient& client,
                 const std::string& endpoint, const QuadSink& sink) {
  const DocumentInfo info = InfoOf(answer);
  uint64_t triples = 0;
  try {
    const Document document = OpenDocument(StringSource(answer.body), info);
    std::string text = ReadAnswer(document.text, info.name);
    if (document.options.format != RdfFormat::kRdfXml &&
        document.options.format != RdfFormat::kJsonLd)
      text = MendedTurtle(text);
    ReadRdf(StringSource(text), document.options, [&](const QuadView& quad) {
      ++triples;
      sink(quad);
    });
  } catch (const Error& error) {
    Explain(error, answer);
  }
  RequireAllTriples(answer, triples, client, endpoint);
}

DocumentInfo InfoOf(const HttpReply& reply) {
  const std::string type = reply.fields.MediaType();
  if (type.starts_with("application/sparql-results")) {
    throw Error(Error::Cause::kRemote,
                reply.Origin() + " holds the rows of a query, not RDF");
  }
  return {.name = reply.Origin(),
          .base_iri = reply.url,
          .named_format = FormatOfMediaType(type),
          .encoding = reply.fields.Charset()};
}

bool MayLimitTriples(const HttpReply& reply) {
  return RowLimitOf(reply) ||
         (IsVirtuoso(reply) && reply.url.find("query=") != std::string::npos);
}

void RequireAllTriples(const HttpReply& reply, uint64_t triples,
                       HttpClient& client, const std::string& endpoint) {
  if (const std::optional<uint64_t> limit = RowLimitOf(reply)) {
    if (triples >= *limit) FailAtRowLimit(reply, *limit);
  } else if (IsVirtuoso(reply) && triples > 1 &&
             HasRowLimit(client, endpoint, triples - 1)) {
    // Version 7.2.5 stops one triple past its limit, and does not say so.
    FailAtRowLimit(reply, triples - 1);
  }
}

}  // namespace trivium
