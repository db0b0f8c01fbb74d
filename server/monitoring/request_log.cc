#include "server/monitoring/request_log.h"

#include <cstdio>
#include <string_view>

#include "absl/time/clock.h"
#include "absl/time/time.h"
#include "fmt/format.h"
#include "rdf/unicode.h"
#include "rdf/writers/escaping.h"
#include "server/http/form.h"

namespace trivium {

void LogRequest(const std::string& client, const Request& request,
                const RequestRecord& record) {
  std::string line;
  OutputBuffer out([&line](std::string_view bytes, bool) { line += bytes; });
  const auto add = [&out](const char* name, std::string_view text) {
    if (text.empty()) return;
    text = text.substr(0, kMaxLoggedBytes);
    out.Append(",\"", name, "\":");
    AppendQuoted(text.substr(0, FindInvalidUtf8(text)), out);
  };
  out.Append(
      fmt::format(R"({{"time":"{}","status":{},"ms":{:.3f},"bytes":{}{})",
                  absl::FormatTime("%Y-%m-%dT%H:%M:%E3SZ", absl::Now(),
                                   absl::UTCTimeZone()),
                  static_cast<int>(record.status), record.seconds * 1e3,
                  record.sent, record.broken ? R"(,"broken":true)" : ""));
  add("client", client);
  add("forwarded_for", request.forwarded_for);
  add("method", request.method);
  add("path", PathOf(request.target));
  add("failure", record.failure);
  add("sparql", record.sparql);
  out.Append("}\n");
  out.Finish();
  std::fwrite(line.data(), 1, line.size(), stdout);
  std::fflush(stdout);
}

}  // namespace trivium
