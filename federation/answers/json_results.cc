#include "federation/answers/json_results.h"

#include <simdjson.h>

#include <algorithm>
#include <stdexcept>

#include "federation/http/mending.h"
#include "fmt/format.h"
#include "rdf/checks/term_check.h"
#include "rdf/iri.h"
#include "rdf/triple_term.h"
#include "rdf/writers/result_writer.h"
#include "runtime/error.h"

namespace trivium {
namespace {

using Json = simdjson::dom::element;
using Array = simdjson::dom::array;
using Object = simdjson::dom::object;

template <typename Type>
Type Member(Json object, const char* name) {
  Type value{};
  if (object[name].get(value) != simdjson::SUCCESS) {
    throw std::invalid_argument(
        fmt::format("\"{}\" is missing or of the wrong type", name));
  }
  return value;
}

bool Has(Json object, const char* name) {
  return object[name].error() == simdjson::SUCCESS;
}

template <typename Item, typename As = Item>
std::vector<Item> ListOf(Json object, const char* name) {
  std::vector<Item> items;
  if (!Has(object, name)) return items;
  for (const Json item : Member<Array>(object, name))
    items.emplace_back(static_cast<As>(item));
  return items;
}

Term UncheckedTerm(Json json, std::string_view url) {
  const auto iri = [url](std::string_view text) {
    return url.empty() ? std::string(text) : ResolveIri(url, MendedIri(text));
  };
  const auto type = Member<std::string_view>(json, "type");
  if (type == "triple") {
    const auto part = [&](const char* name) {
      return UncheckedTerm(Member<Json>(Member<Json>(json, "value"), name),
                           url);
    };
    const std::array parts = {part("subject"), part("predicate"),
                              part("object")};
    if (!AreTriple(parts[0].view(), parts[1].view(), parts[2].view()))
      throw std::invalid_argument(
          "a triple term has a subject or a predicate that RDF 1.2 does not "
          "allow");
    return Term::Triple(parts[0].view(), parts[1].view(), parts[2].view());
  }
  const auto value = Member<std::string_view>(json, "value");
  if (type == "uri") return Term::Iri(iri(value));
  // Any text may be a label here.
  if (type == "bnode") return Term::Blank(MendedLabel(value));
  // The second is from a draft of the format, which Virtuoso follows.
  if (type != "literal" && type != "typed-literal")
    throw std::invalid_argument(
        fmt::format("a term has the type {}", Excerpt(type)));
  const auto text_of = [json](const char* name) {
    return Has(json, name) ? Member<std::string_view>(json, name) : "";
  };
  if (const std::string_view tag = text_of("xml:lang"); !tag.empty()) {
    std::string lang_dir =
        url.empty() ? std::string(tag) : MendedLanguageTag(tag);
    if (!text_of("its:dir").empty())
      lang_dir.append("--").append(text_of("its:dir"));
    return Term::LangString(value, lang_dir);
  }
  const std::string_view datatype = text_of("datatype");
  return datatype.empty() ? Term::String(value)
                          : Term::Typed(value, iri(datatype));
}

void ReadSolution(Object solution, const JsonResults::Columns& columns,
                  std::string_view url, JsonResults& results) {
  const size_t first = results.cells.size();
  results.cells.resize(first + results.variables.size());
  ++results.rows;
  for (const auto [name, json] : solution) {
    const auto column = columns.find(name);
    if (column == columns.end())
      throw std::invalid_argument(
          fmt::format("the head lacks ?{}", Excerpt(name)));
    const Term& term = results.cells[first + column->second] =
        UncheckedTerm(json, url);
    if (const std::string_view fault = FaultOf(term.view()); !fault.empty())
      throw std::invalid_argument(fmt::format("a term {}", fault));
  }
}

PageState ReadPageState(Json json, size_t rows) {
  PageState state = {
      .version = std::string(Member<std::string_view>(json, "version")),
      .finished = Member<uint64_t>(json, "finished"),
      .keys = ListOf<std::string, std::string_view>(json, "keys")};
  if (!state.keys.empty() && state.keys.size() != rows)
    throw std::invalid_argument("there is not one key for each row");
  if (Has(json, "continuation"))
    state.continuation = Member<std::string_view>(json, "continuation");
  for (const Json control : ListOf<Json>(json, "controls")) {
    state.controls.push_back(
        {std::string(Member<std::string_view>(control, "context")),
         ListOf<uint64_t>(control, "frontier"),
         ListOf<uint64_t>(control, "expanded")});
  }
  return state;
}

JsonResults Read(Json document, std::string_view url) {
  JsonResults results;
  if (Has(document, "boolean")) {
    results.boolean = Member<bool>(document, "boolean");
    return results;
  }
  results.variables = ListOf<std::string, std::string_view>(
      Member<Json>(document, "head"), "vars");
  const JsonResults::Columns columns = results.IndexColumns();
  for (const Json solution :
       Member<Array>(Member<Json>(document, "results"), "bindings")) {
    ReadSolution(solution, columns, url, results);
  }
  if (Has(document, "preemption")) {
    results.preemption =
        ReadPageState(Member<Json>(document, "preemption"), results.rows);
  }
  return results;
}

// No text in it needs an escape.
void AppendPageState(const PageState& state, std::string& json) {
  const auto out = std::back_inserter(json);
  fmt::format_to(out, R"(,"preemption":{{"version":"{}","finished":{})",
                 state.version, state.finished);
  if (!state.continuation.empty())
    fmt::format_to(out, R"(,"continuation":"{}")", state.continuation);
  if (!state.keys.empty())
    fmt::format_to(out, R"(,"keys":["{}"])", fmt::join(state.keys, R"(",")"));
  json += R"(,"controls":[)";
  for (const ControlTuple& control : state.controls) {
    fmt::format_to(
        out, R"({}{{"context":"{}","frontier":[{}],"expanded":[{}]}})",
        json.ends_with('[') ? "" : ",", control.context,
        fmt::join(control.frontier, ","), fmt::join(control.expanded, ","));
  }
  json += "]}";
}

}  // namespace

JsonResults::Columns JsonResults::IndexColumns() const {
  Columns columns;
  for (size_t i = 0; i < variables.size(); ++i)
    columns.emplace(variables[i], i);
  return columns;
}

JsonResults ReadJsonResults(std::string_view json, std::string_view origin,
                            std::string_view url) {
  const auto malformed = [origin](const std::exception& failure) {
    return Error(Error::Cause::kRemote,
                 fmt::format("{} holds no SPARQL results in JSON: {}", origin,
                             failure.what()));
  };
  try {
    simdjson::dom::parser parser;
    return Read(parser.parse(json.data(), json.size()), url);
  } catch (const simdjson::simdjson_error& failure) {
    throw malformed(failure);
  } catch (const std::invalid_argument& failure) {
    throw malformed(failure);
  }
}

std::string JsonText(const JsonResults& results) {
  std::string json;
  const auto writer = MakeSolutionWriter(
      ResultFormat::kJson, results.variables,
      [&json](std::string_view bytes, bool /*last*/) { json.append(bytes); });
  std::vector<TermView> cells(results.cells.size());
  std::ranges::transform(results.cells, cells.begin(), &Term::view);
  writer->Write(cells, results.rows);
  writer->Finish();
  if (!results.preemption) return json;
  json.resize(json.rfind('}'));
  AppendPageState(*results.preemption, json);
  return json + "}\n";
}

}  // namespace trivium
