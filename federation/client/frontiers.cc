#include "federation/client/frontiers.h"

#include <algorithm>
#include <utility>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"

namespace trivium {
namespace {

// Enough to fill a page. What a page leaves undone is sent again.
constexpr size_t kTaskBytesPerRequest = size_t{32} << 10;

}  // namespace

void Frontiers::Add(const ControlTuple& control) {
  auto& entry = *closures_.try_emplace(control.context).first;
  Closure& closure = entry.second;
  for (const uint64_t vertex : control.expanded)
    closure.expanded[vertex] = true;
  for (const uint64_t vertex : control.frontier) {
    if (!closure.expanded.try_emplace(vertex, false).second) continue;
    if (closure.waiting.empty()) queue_.push_back(&entry);
    closure.waiting.push_back(vertex);
  }
}

void Frontiers::Finish(uint64_t count) {
  for (; count > 0 && !tasks_.empty(); --count) {
    task_bytes_ -= tasks_.front().size();
    tasks_.pop_front();
  }
}

std::string Frontiers::NextTasks() {
  while (task_bytes_ < kTaskBytesPerRequest && !queue_.empty()) {
    auto& [context, closure] = *queue_.front();
    std::vector<uint64_t> vertices;
    while (vertices.size() < kMaxTaskVertices && !closure.waiting.empty()) {
      const uint64_t vertex = closure.waiting.back();
      closure.waiting.pop_back();
      if (!std::exchange(closure.expanded[vertex], true))
        vertices.push_back(vertex);
    }
    if (closure.waiting.empty()) queue_.pop_front();
    if (vertices.empty()) continue;
    tasks_.push_back(absl::StrCat(context, ":", absl::StrJoin(vertices, ",")));
    task_bytes_ += tasks_.back().size();
  }
  return absl::StrJoin(tasks_, ";");
}

}  // namespace trivium
