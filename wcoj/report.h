#ifndef TRIVIUM_WCOJ_REPORT_H_
#define TRIVIUM_WCOJ_REPORT_H_

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

namespace trivium {

// Named values in order, and lists of further reports: a JSON object that can
// also be written for people.
class Report {
 public:
  using Numbers = std::vector<uint64_t>;
  using Texts = std::vector<std::string>;
  using Value = std::variant<uint64_t, double, std::string, Numbers, Texts,
                             std::vector<Report>>;

  // `name` must be a literal. An empty list is left out.
  Report& Add(std::string_view name, Value value);
  Report& AddRounded(std::string_view name, double estimate) {
    return Add(name,
               static_cast<uint64_t>(std::round(std::min(estimate, 1e18))));
  }

  std::string Json() const;
  // The first value heads a line with the other plain ones. Lists follow on
  // lines of their own, indented.
  std::string Text() const;

 private:
  void AppendText(const std::string& indent, std::string& out) const;

  std::vector<std::pair<std::string_view, Value>> fields_;
};

}  // namespace trivium

#endif  // TRIVIUM_WCOJ_REPORT_H_
