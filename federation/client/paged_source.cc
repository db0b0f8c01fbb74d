#include "federation/client/paged_source.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_set.h"
#include "federation/client/frontiers.h"

namespace trivium {
namespace {

constexpr const char* kGraphVariable = "graph";

// Pages start small, as few rows may be wanted. The server has its own bound.
constexpr uint64_t kPageGrowth = 8;
constexpr uint64_t kLargestPage = uint64_t{1} << 24;

class PagedRows final : public RemoteRows {
 public:
  PagedRows(const PageFetcher& fetch, PageRequest request,
            const RemoteCall& call, VariableSet columns)
      : fetch_(fetch),
        request_(std::move(request)),
        terms_(call.terms),
        columns_(std::move(columns)) {}

  bool Next(Rows& out, size_t wanted) override {
    page_rows_ = std::min(kPageGrowth * std::max<uint64_t>(page_rows_, wanted),
                          kLargestPage);
    request_.rows = std::to_string(page_rows_);
    const JsonResults page = fetch_(request_);
    if (!page.preemption || page.preemption->version != request_.version ||
        page.variables.size() < columns_.list().size() ||
        (page.preemption->finished == 0 &&
         page.preemption->continuation.empty())) {
      throw Error(Error::Cause::kRemote,
                  "the server's answer is no page of this query");
    }
    const PageState& state = *page.preemption;
    AppendRows(page, out);
    for (const ControlTuple& control : state.controls) frontiers_.Add(control);
    request_.continuation = state.continuation;
    if (request_.expand.empty() && state.finished == 0) return true;
    frontiers_.Finish(state.finished);
    request_.expand = frontiers_.NextTasks();
    return !request_.expand.empty();
  }

 private:
  void AppendRows(const JsonResults& page, Rows& out) {
    const std::vector<std::string>& keys = page.preemption->keys;
    const std::vector<Id> unbound(out.width(), kNoId);
    for (size_t row = 0; row < page.rows; ++row) {
      if (!keys.empty() && !seen_.insert(keys[row]).second) continue;
      Id* ids = out.Append(unbound.data());
      size_t column = 0;
      for (const Variable variable : columns_.list()) {
        const Term& term = page.Cell(row, column++);
        if (!term.empty()) ids[variable] = terms_.Intern(term.view());
      }
    }
  }

  const PageFetcher& fetch_;
  PageRequest request_;
  TermSource& terms_;
  VariableSet columns_;
  uint64_t page_rows_ = 0;
  Frontiers frontiers_;
  absl::flat_hash_set<std::string> seen_;
};

std::string ValuesText(const RemoteCall& call) {
  if (call.key.empty()) return "";
  JsonResults table{.rows = call.seeds.size()};
  for (const Variable variable : call.key)
    table.variables.push_back(call.plan.names.at(variable));
  std::string scratch;
  for (size_t row = 0; row < table.rows; ++row) {
    for (const Variable variable : call.key)
      table.cells.emplace_back(
          call.terms.Decode(call.seeds[row][variable], scratch));
  }
  return JsonText(table);
}

std::string BindingsText(const RemoteCall& call) {
  JsonResults table{.rows = 1};
  std::string scratch;
  const auto bind = [&](const std::string& name, Id id) {
    if (id == kNoId) return;
    table.variables.push_back(name);
    table.cells.emplace_back(call.terms.Decode(id, scratch));
  };
  bind(kGraphVariable, call.graph);
  for (const Variable variable : call.plan.constants.list())
    bind(call.plan.names.at(variable), call.substituted[variable]);
  return table.cells.empty() ? "" : JsonText(table);
}

class PagedSource final : public RemoteSource {
 public:
  PagedSource(PageFetcher fetch, std::string version, std::string dataset)
      : fetch_(std::move(fetch)),
        version_(std::move(version)),
        dataset_(std::move(dataset)) {}

  std::unique_ptr<RemoteRows> Call(const RemoteCall& call) override {
    VariableSet columns = call.plan.outputs | VariableSet(call.key);
    std::string query = call.plan.distinct ? "SELECT DISTINCT" : "SELECT";
    for (const Variable variable : columns.list())
      query += " ?" + call.plan.names.at(variable);
    query += columns.empty() ? " ?none " : " ";
    query += dataset_;
    query += call.graph == kNoId ? call.plan.text
                                 : std::string("{ GRAPH ?") + kGraphVariable +
                                       " " + call.plan.text + " }";
    return std::make_unique<PagedRows>(
        fetch_,
        PageRequest{.query = std::move(query),
                    .values = ValuesText(call),
                    .bindings = BindingsText(call),
                    .version = version_},
        call, std::move(columns));
  }

 private:
  PageFetcher fetch_;
  std::string version_;
  std::string dataset_;
};

}  // namespace

std::unique_ptr<RemoteSource> MakePagedSource(PageFetcher fetch,
                                              std::string version,
                                              std::string dataset) {
  return std::make_unique<PagedSource>(std::move(fetch), std::move(version),
                                       std::move(dataset));
}

}  // namespace trivium
