#include "server/http/conditions.h"

#include <algorithm>

#include "absl/functional/function_ref.h"
#include "fmt/format.h"
#include "server/http/header_value.h"
#include "server/http_error.h"

namespace trivium {
namespace {

enum class Comparison { kStrong, kWeak };
enum class Match { kYes, kNo, kMalformed };

// Whether `list` has "*" or a tag that `is_current`, which gets its quotes too.
Match Find(std::string_view list, Comparison comparison,
           absl::FunctionRef<bool(std::string_view)> is_current) {
  while (true) {
    list.remove_prefix(std::min(list.find_first_not_of(" \t,"), list.size()));
    if (list.empty()) return Match::kNo;
    if (list.starts_with('*')) return Match::kYes;
    const bool weak = list.starts_with("W/");
    if (weak) list.remove_prefix(2);
    const size_t end = list.find('"', 1);
    if (!list.starts_with('"') || end == list.npos) return Match::kMalformed;
    if ((!weak || comparison == Comparison::kWeak) &&
        is_current(list.substr(0, end + 1)))
      return Match::kYes;
    list.remove_prefix(end + 1);
  }
}

[[noreturn]] void Fail(const std::string& message) {
  throw HttpError(HttpStatus::kPreconditionFailed, message);
}

void CheckIfMatch(const Request& request,
                  absl::FunctionRef<bool(std::string_view)> is_current) {
  if (request.if_match &&
      Find(*request.if_match, Comparison::kStrong, is_current) != Match::kYes) {
    Fail(
        "If-Match does not have the graph's present ETag, in quotes and "
        "without W/");
  }
}

}  // namespace

std::string EntityTag(std::string_view state, std::string_view media_type,
                      bool compressed) {
  TakeUntil('/', media_type);
  return fmt::format(R"("{}-{}{}")", state, media_type,
                     compressed ? "-gzip" : "");
}

bool CheckReadConditions(const Request& request, std::string_view entity_tag) {
  const auto is_current = [&](std::string_view tag) {
    return tag == entity_tag;
  };
  CheckIfMatch(request, is_current);
  return !request.if_none_match ||
         Find(*request.if_none_match, Comparison::kWeak, is_current) !=
             Match::kYes;
}

void CheckWriteConditions(const Request& request,
                          const std::optional<std::string>& state) {
  if (!state) {
    if (request.if_match) Fail("If-Match fails, as there is no such graph");
    return;
  }
  const auto is_current = [&](std::string_view tag) {
    return TakeUntil('-', tag).substr(1) == *state;
  };
  CheckIfMatch(request, is_current);
  if (!request.if_none_match) return;
  const Match match =
      Find(*request.if_none_match, Comparison::kWeak, is_current);
  if (match == Match::kYes)
    Fail("the graph exists, and If-None-Match names it");
  if (match == Match::kMalformed) {
    throw HttpError(HttpStatus::kBadRequest,
                    "If-None-Match must be *, or a list of ETags in quotes");
  }
}

void RefuseConditions(const Request& request) {
  if (HasTagConditions(request) || request.has_if_unmodified_since) {
    Fail(
        "a SPARQL update cannot honour If-Match, If-None-Match or "
        "If-Unmodified-Since; put the condition into its WHERE, or use the "
        "Graph Store Protocol");
  }
}

}  // namespace trivium
