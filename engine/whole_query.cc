#include "engine/whole_query.h"

#include <algorithm>
#include <utility>

#include "absl/strings/ascii.h"
#include "federation/answers/answers.h"

namespace trivium {
namespace {

using Form = algebra::Query::Form;

// Turtle comes first, as only there malformed terms are mended.
constexpr const char* kGraphFormats =
    "text/turtle, application/n-triples, application/rdf+xml;q=0.5";

constexpr const char* kDatasetFormats = "application/trig, application/n-quads";

// Virtuoso answers ASK with a table, whose one cell is 1 for true.
std::optional<bool> BooleanOf(const JsonResults& results) {
  if (results.variables != std::vector<std::string>{"__ASK_RETVAL"})
    return results.boolean;
  if (results.rows == 0) return false;
  if (results.rows > 1 || results.cells[0].empty()) return std::nullopt;
  const std::string_view value = results.cells[0].view().value();
  if (value == "1" || value == "true") return true;
  if (value == "0" || value == "false") return false;
  return std::nullopt;
}

// Writers copy the name of a variable as it is.
bool IsName(const std::string& name) {
  return !name.empty() && std::ranges::all_of(name, [](unsigned char c) {
    return !absl::ascii_isascii(c) || absl::ascii_isalnum(c) || c == '_' ||
           c == '-' || c == '.';
  });
}

algebra::Query QueryOfSolutions(const JsonResults& results, Form form,
                                const std::string& origin) {
  const auto boolean =
      form == Form::kAsk ? BooleanOf(results) : results.boolean;
  if (boolean.has_value() != (form == Form::kAsk))
    throw Error(Error::Cause::kRemote, origin + " is of another kind of query");
  algebra::Query answer{.form = form};
  algebra::Values values;
  if (boolean) {
    values.rows.resize(*boolean ? 1 : 0);
  } else {
    // Virtuoso makes up a column for a SELECT * that has no variable.
    if (results.variables != std::vector<std::string>{"_star_fake"}) {
      answer.variables = results.variables;
    }
    if (!std::ranges::all_of(answer.variables, IsName))
      throw Error(Error::Cause::kRemote, origin + " has a malformed variable");
    const size_t width = answer.variables.size();
    while (values.variables.size() < width)
      values.variables.push_back(values.variables.size());
    for (size_t row = 0; row < results.rows; ++row) {
      const auto first = results.cells.begin() + row * width;
      values.rows.emplace_back(first, first + width);
    }
  }
  answer.selected = values.variables;
  answer.pattern = algebra::MakePattern(std::move(values));
  return answer;
}

algebra::Query QueryOfTriples(const HttpAnswer& answer, HttpClient& client,
                              const std::string& url, bool names_graphs) {
  algebra::Values values{.variables = {0, 1, 2, 3, 4}};
  ReadTriples(answer, client, url, [&](const QuadView& quad) {
    const bool is_named = names_graphs && !quad.graph.empty();
    values.rows.push_back({Term(quad.subject), Term(quad.predicate),
                           is_named ? Term() : Term(quad.object),
                           is_named ? Term(quad.object) : Term(),
                           Term(quad.graph)});
  });
  return {
      .form = Form::kConstruct,
      .variables = {"subject", "predicate", "object", "named_object", "graph"},
      .pattern = algebra::MakePattern(std::move(values)),
      .templates = {{{0U, 1U, 2U}}, {{0U, 1U, 3U}, 4U}},
      .names_graphs = names_graphs};
}

}  // namespace

algebra::Query AnswerWhole(HttpClient& client, const std::string& url,
                           std::string_view sparql, const algebra::Query& query,
                           const QueryOptions& options) {
  const bool graph =
      query.form == Form::kConstruct || query.form == Form::kDescribe;
  std::string text =
      options.base_iri.empty() ? "" : "BASE <" + options.base_iri + "> ";
  const HttpAnswer answer =
      client.Post(url,
                  query.names_graphs ? kDatasetFormats
                                     : (graph ? kGraphFormats : kJsonResults),
                  {{"query", text.append(sparql)}});
  if (graph) return QueryOfTriples(answer, client, url, query.names_graphs);
  return QueryOfSolutions(SolutionsOf(answer, text), query.form,
                          answer.Origin());
}

}  // namespace trivium
