#include "wcoj/report.h"

#include <algorithm>
#include <type_traits>

#include "fmt/format.h"
#include "rdf/term.h"
#include "rdf/writers/term_text.h"

namespace trivium {
namespace {

template <typename Value>
constexpr bool kIsList =
    !std::is_arithmetic_v<Value> && !std::is_same_v<Value, std::string>;

std::string JsonOf(uint64_t number) { return fmt::format("{}", number); }
std::string JsonOf(double number) { return fmt::format("{:.3f}", number); }
std::string JsonOf(const Report& report) { return report.Json(); }

// A string of N-Triples is also one of JSON.
std::string JsonOf(const std::string& text) {
  return NTriplesText(Term::String(text).view());
}

template <typename Item>
std::string JsonOf(const std::vector<Item>& list) {
  std::string text = "[";
  for (const Item& item : list) {
    if (text.size() > 1) text += ',';
    text += JsonOf(item);
  }
  return text + ']';
}

}  // namespace

Report& Report::Add(std::string_view name, Value value) {
  const bool empty = std::visit(
      []<typename Type>(const Type& each) {
        if constexpr (kIsList<Type>) return each.empty();
        return false;
      },
      value);
  if (!empty) fields_.emplace_back(name, std::move(value));
  return *this;
}

std::string Report::Json() const {
  std::string text = "{";
  for (const auto& [name, value] : fields_) {
    text += fmt::format(
        "{}\"{}\":{}", text.size() > 1 ? "," : "", name,
        std::visit([](const auto& each) { return JsonOf(each); }, value));
  }
  return text + '}';
}

std::string Report::Text() const {
  std::string text;
  AppendText("", text);
  return text;
}

void Report::AppendText(const std::string& indent, std::string& out) const {
  std::vector<std::string> plain;
  std::string lists;
  for (const auto& [key, value] : fields_) {
    std::string name(key);
    std::ranges::replace(name, '_', ' ');
    if (const auto* reports = std::get_if<std::vector<Report>>(&value)) {
      // The tree of operators needs no headings.
      const bool tree = key == "inputs" || key == "plan";
      if (!tree) lists += fmt::format("{}  {}:\n", indent, name);
      for (const Report& each : *reports) {
        each.AppendText(indent + (tree ? "  " : "    "), lists);
      }
    } else if (const auto* texts = std::get_if<Texts>(&value)) {
      lists += fmt::format("{}  {}:\n", indent, name);
      for (const auto& each : *texts)
        lists += fmt::format("{}    {}\n", indent, each);
    } else if (const auto* numbers = std::get_if<Numbers>(&value)) {
      lists +=
          fmt::format("{}  {}: {}\n", indent, name, fmt::join(*numbers, " "));
    } else if (const auto* text = std::get_if<std::string>(&value)) {
      plain.push_back(plain.empty() ? *text
                                    : fmt::format("{} {}", name, *text));
    } else {
      plain.push_back(fmt::format(
          "{} {}", name,
          std::visit([](const auto& each) { return JsonOf(each); }, value)));
    }
  }
  out += indent + plain.front();
  if (plain.size() > 1) {
    out +=
        fmt::format("  ({})", fmt::join(plain.begin() + 1, plain.end(), ", "));
  }
  out += '\n' + lists;
}

}  // namespace trivium
