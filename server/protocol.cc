#include "server/protocol.h"

#include <charconv>
#include <cstdint>
#include <utility>

#include "rdf/iri.h"
#include "rdf/unicode.h"
#include "server/header_value.h"
#include "server/http_error.h"

namespace trivium {
namespace {

// Boost.URL would refuse the braces and the like that browsers leave unescaped.
std::string DecodeFormText(std::string_view text) {
  std::string decoded(text.size(), '\0');
  char* out = decoded.data();
  for (size_t at = 0; at < text.size(); ++at) {
    uint8_t byte = text[at] == '+' ? ' ' : text[at];
    if (byte == '%') {
      const char* digits = text.data() + at + 1;
      if (text.size() - at < 3 ||
          std::from_chars(digits, digits + 2, byte, 16).ptr != digits + 2) {
        throw HttpError(HttpStatus::kBadRequest,
                        "a parameter has a % without two hexadecimal digits; "
                        "write the character itself as %25");
      }
      at += 2;
    }
    *out++ = static_cast<char>(byte);
  }
  decoded.resize(out - decoded.data());
  return decoded;
}

[[noreturn]] void RefuseUpdate() {
  throw HttpError(HttpStatus::kNotImplemented,
                  "SPARQL Update is not supported; this endpoint only answers "
                  "queries");
}

void SetQuery(std::string query, QueryOperation& operation) {
  if (operation.query) {
    throw HttpError(HttpStatus::kBadRequest,
                    "the request has more than one query");
  }
  operation.query = std::move(query);
}

std::string GraphIri(const std::string& parameter, std::string_view encoded) {
  std::string iri = DecodeFormText(encoded);
  if (!IsValidUtf8(iri) || !IsAbsoluteIri(iri) || !HasOnlyIriCharacters(iri)) {
    throw HttpError(HttpStatus::kBadRequest,
                    parameter + " must be an absolute IRI");
  }
  return iri;
}

QueryDataset& DatasetOf(QueryOperation& operation) {
  return operation.dataset ? *operation.dataset : operation.dataset.emplace();
}

[[noreturn]] void RefuseValue(const std::string& name,
                              const std::string& expected) {
  throw HttpError(HttpStatus::kBadRequest, name + " must be " + expected);
}

bool ReadFlag(const std::string& name, std::string_view value) {
  if (value != "true" && value != "false") RefuseValue(name, "true or false");
  return value == "true";
}

uint32_t ReadNumber(const std::string& name, std::string_view value,
                    uint32_t most) {
  uint32_t number = 0;
  const auto [end, error] = std::from_chars(value.begin(), value.end(), number);
  if (error != std::errc() || end != value.end() || number > most) {
    RefuseValue(name, "a whole number up to " + std::to_string(most));
  }
  return number;
}

Strategy ReadStrategy(std::string_view value) {
  std::string names;
  for (const auto& [name, strategy] : kStrategyNames) {
    if (name == value) return strategy;
    names.append(" ").append(name);
  }
  RefuseValue("strategy", "one of:" + names);
}

void ReadPlanParameter(const std::string& name, std::string_view value,
                       QueryOperation& operation) {
  PlanOptions& plan = operation.plan;
  if (name == "strategy") {
    plan.strategy = ReadStrategy(value);
  } else if (name == "materialize") {
    plan.materialize = ReadFlag(name, value);
  } else if (name == "estimation-depth") {
    plan.estimation_depth = ReadNumber(name, value, PlanOptions::kMaxDepth);
  } else if (name == "walks") {
    plan.walks = ReadNumber(name, value, PlanOptions::kMaxWalks);
  } else if (name == "explain" && ReadFlag(name, value)) {
    operation.reply = QueryOperation::Reply::kExplain;
  } else if (name == "profile" && ReadFlag(name, value)) {
    operation.reply = QueryOperation::Reply::kProfile;
  }
}

void ReadParameters(std::string_view form, QueryOperation& operation) {
  while (!form.empty()) {
    std::string_view value = TakeUntil('&', form);
    const std::string name = DecodeFormText(TakeUntil('=', value));
    if (name == "update") RefuseUpdate();
    if (name == "query") SetQuery(DecodeFormText(value), operation);
    if (value.empty()) continue;  // An HTML form sends its blank fields too.
    if (name == "default-graph-uri") {
      DatasetOf(operation).default_graphs.push_back(GraphIri(name, value));
    } else if (name == "named-graph-uri") {
      DatasetOf(operation).named_graphs.push_back(GraphIri(name, value));
    } else {
      ReadPlanParameter(name, value, operation);
    }
  }
}

void ReadBody(const Request& request, QueryOperation& operation) {
  const HeaderValue type(request.content_type);
  if (type.Is("application/x-www-form-urlencoded")) {
    ReadParameters(request.body, operation);
  } else if (type.Is("application/sparql-query")) {
    const std::string_view charset =
        type.Parameter("charset").value_or("utf-8");
    if (!EqualsIgnoringCase(charset, "utf-8") &&
        !EqualsIgnoringCase(charset, "utf8")) {
      throw HttpError(HttpStatus::kUnsupportedMediaType,
                      "the charset of a query must be UTF-8");
    }
    SetQuery(request.body, operation);
  } else if (type.Is("application/sparql-update")) {
    RefuseUpdate();
  } else {
    throw HttpError(
        HttpStatus::kUnsupportedMediaType,
        "the Content-Type of a POST must be application/sparql-query "
        "or application/x-www-form-urlencoded");
  }
  if (!operation.query) {
    throw HttpError(HttpStatus::kBadRequest,
                    "the form has no parameter named query");
  }
}

}  // namespace

QueryOperation ReadQueryOperation(const Request& request) {
  QueryOperation operation;
  std::string_view parameters = request.target;
  TakeUntil('?', parameters);
  ReadParameters(parameters, operation);
  if (request.method == "POST") ReadBody(request, operation);
  return operation;
}

}  // namespace trivium
