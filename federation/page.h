// The messages of web preemption; see docs/preemption.md.

#ifndef TRIVIUM_FEDERATION_PAGE_H_
#define TRIVIUM_FEDERATION_PAGE_H_

#include <array>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

namespace trivium {

// The parameters of a request for one page. All but the query may be empty.
struct PageRequest {
  std::string query;
  std::string values;    // Results in JSON, to be joined with the pattern.
  std::string bindings;  // The same with one row, as QueryOptions::bindings.
  std::string expand;    // Tasks "context:vertex,vertex", separated by ";".
  std::string continuation;
  std::string version;
  std::string rows;
};

// By their names in a form, but for the query.
inline constexpr auto kPageParameters =
    std::to_array<std::pair<const char*, std::string PageRequest::*>>({
        {"values", &PageRequest::values},
        {"bindings", &PageRequest::bindings},
        {"expand", &PageRequest::expand},
        {"continuation", &PageRequest::continuation},
        {"version", &PageRequest::version},
        {"rows", &PageRequest::rows},
    });

// The most vertices in one task.
inline constexpr size_t kMaxTaskVertices = 256;

// What one closure has met, under one partial solution.
struct ControlTuple {
  std::string context;
  std::vector<uint64_t> frontier;
  std::vector<uint64_t> expanded;
};

// What a page has beside its rows.
struct PageState {
  std::string version;
  // The number of tasks that are done. Without any, the query is the one task.
  uint64_t finished = 0;
  std::string continuation;  // Of the next task, if that has begun.
  // For each row, unless none can come twice.
  std::vector<std::string> keys;
  std::vector<ControlTuple> controls;
};

}  // namespace trivium

#endif  // TRIVIUM_FEDERATION_PAGE_H_
