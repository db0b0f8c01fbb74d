#include "server/routes/protocol.h"

#include <charconv>
#include <string_view>
#include <utility>
#include <vector>

#include "server/http_error.h"

namespace trivium {
namespace {

[[noreturn]] void Refuse(const std::string& message) {
  throw HttpError(HttpStatus::kBadRequest, message);
}

bool FlagOf(const Parameter& parameter) {
  if (parameter.value != "true" && parameter.value != "false")
    Refuse(parameter.name + " must be true or false");
  return parameter.value == "true";
}

uint32_t NumberOf(const Parameter& parameter, uint32_t most) {
  const std::string_view text = parameter.value;
  uint32_t number = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), number);
  if (error != std::errc() || end != text.end() || number > most) {
    Refuse(parameter.name + " must be a whole number up to " +
           std::to_string(most));
  }
  return number;
}

double SecondsOf(const Parameter& parameter) {
  const std::string_view text = parameter.value;
  double seconds = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), seconds);
  if (error != std::errc() || end != text.end() || !(seconds >= 0))
    Refuse(parameter.name + " must be a number of seconds");
  return seconds;
}

template <typename Choices>
auto ChoiceOf(const Parameter& parameter, const Choices& choices) {
  std::string names;
  for (const auto& [name, choice] : choices) {
    if (name == parameter.value) return choice;
    names.append(" ").append(name);
  }
  Refuse(parameter.name + " must be one of:" + names);
}

void ReadOwnParameter(const Parameter& parameter,
                      ProtocolOperation& operation) {
  const std::string& name = parameter.name;
  PlanOptions& plan = operation.plan;
  if (name == "strategy") {
    plan.strategy = ChoiceOf(parameter, kStrategyNames);
  } else if (name == "inference") {
    operation.inference = ChoiceOf(parameter, kInferenceNames);
    if (operation.update && operation.inference != Inference::kNone)
      Refuse("an update sees only the stored triples, and takes no inference");
  } else if (name == "materialize") {
    plan.materialize = FlagOf(parameter);
  } else if (name == "estimation-depth") {
    plan.estimation_depth = NumberOf(parameter, PlanOptions::kMaxDepth);
  } else if (name == "walks") {
    plan.walks = NumberOf(parameter, PlanOptions::kMaxWalks);
  } else if (name == "explain" && FlagOf(parameter)) {
    operation.reply = ProtocolOperation::Reply::kExplain;
  } else if (name == "profile" && FlagOf(parameter)) {
    operation.reply = ProtocolOperation::Reply::kProfile;
  } else if (name == "preempt" && FlagOf(parameter)) {
    operation.reply = ProtocolOperation::Reply::kPage;
  }
  for (const auto& [page_name, member] : kPageParameters) {
    if (name == page_name) operation.page.*member = parameter.value;
  }
}

void ReadDatasetParameter(const Parameter& parameter,
                          ProtocolOperation& operation) {
  const bool update = operation.update.has_value();
  const bool named =
      parameter.name == (update ? "using-named-graph-uri" : "named-graph-uri");
  if (!named &&
      parameter.name != (update ? "using-graph-uri" : "default-graph-uri"))
    return;
  QueryDataset& dataset =
      operation.dataset ? *operation.dataset : operation.dataset.emplace();
  (named ? dataset.named_graphs : dataset.default_graphs)
      .push_back(IriOf(parameter));
}

}  // namespace

std::optional<double> TimeoutOf(const std::vector<Parameter>& parameters) {
  std::optional<double> timeout;
  for (const Parameter& parameter : parameters) {
    if (parameter.name == "timeout" && !parameter.value.empty() &&
        SecondsOf(parameter) > 0)
      timeout = SecondsOf(parameter);
  }
  return timeout;
}

std::string FormatAskedIn(const std::vector<Parameter>& parameters) {
  for (const auto& [name, value] : parameters) {
    if ((name == "format" || name == "output") && !value.empty()) return value;
  }
  return "";
}

ProtocolOperation ReadOperation(std::vector<Parameter> parameters, bool post) {
  ProtocolOperation operation = {.timeout = TimeoutOf(parameters)};
  for (auto& [name, value] : parameters) {
    if (name != "query" && name != "update") continue;
    if (operation.query || operation.update)
      Refuse("the request has more than one query or update");
    (name == "query" ? operation.query : operation.update) =
        std::exchange(value, {});
  }
  if (post && !operation.query && !operation.update)
    Refuse(
        "the form has no parameter named query or update; any other body needs "
        "a Content-Type, such as application/sparql-update or text/turtle");
  if (!post && operation.update) Refuse("an update must be sent with POST");
  for (const Parameter& parameter : parameters) {
    if (parameter.name ==
        (operation.update ? "using-union-graph" : "union-default-graph"))
      operation.union_default_graph =
          parameter.value.empty() || FlagOf(parameter);
    if (parameter.value.empty())
      continue;  // An HTML form sends its blank fields too.
    ReadDatasetParameter(parameter, operation);
    ReadOwnParameter(parameter, operation);
  }
  // Whoever asks that does not expect the update to be made.
  if (operation.update &&
      operation.reply != ProtocolOperation::Reply::kAnswer) {
    Refuse("only a query can be explained, profiled or preempted");
  }
  // The answer would start over, and look like the rest.
  if (operation.reply != ProtocolOperation::Reply::kPage &&
      !(operation.page.continuation.empty() && operation.page.expand.empty())) {
    Refuse("continuation and expand need preempt=true");
  }
  return operation;
}

}  // namespace trivium
