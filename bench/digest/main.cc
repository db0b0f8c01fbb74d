// Reads a SPARQL JSON answer from standard input. Prints its number of rows and
// a digest that ignores their order or, with --rows, one line for each row.
#include <simdjson.h>
#include <xxhash.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cstdint>
#include <cstdio>
#include <exception>
#include <iostream>
#include <string>
#include <string_view>
#include <vector>

namespace trivium {
namespace {

namespace json = simdjson::ondemand;

constexpr std::string_view kXsd = "http://www.w3.org/2001/XMLSchema#";

// Stores that keep numbers and times by value give them back in a form of their
// own.
void AppendTrimmed(std::string_view text, std::string& out) {
  if (text.starts_with('+')) text.remove_prefix(1);
  if (text.find('.') != std::string_view::npos) {
    text = text.substr(0, text.find_last_not_of('0') + 1);
    if (text.ends_with('.')) text.remove_suffix(1);
  }
  out += text;
}

bool IsNumeric(std::string_view xsd) {
  constexpr std::string_view kTypes[] = {"integer", "decimal", "double",
                                         "float",   "int",     "long"};
  return std::ranges::find(kTypes, xsd) != std::end(kTypes);
}

// Without quotes, datatype or exponent, so that equal values look the same.
void AppendNumber(std::string_view text, std::string& out) {
  if (text.starts_with('+')) text.remove_prefix(1);
  double value = 0;
  char digits[400];  // A double has at most 327 characters without an exponent.
  if (text.find_first_of("eE") != std::string_view::npos &&
      std::from_chars(text.begin(), text.end(), value).ec == std::errc()) {
    text = {digits, std::to_chars(digits, std::end(digits), value,
                                  std::chars_format::fixed)
                        .ptr};
  }
  AppendTrimmed(text, out);
}

void AppendTerm(json::object term, std::string& out) {
  std::string_view type, value, language, datatype;
  for (json::field field : term) {
    const json::raw_json_string key = field.key();
    const std::string_view text = field.value().get_string();
    if (key == "type") type = text;
    if (key == "value") value = text;
    if (key == "xml:lang") language = text;
    if (key == "datatype") datatype = text;
  }
  if (type == "bnode") {
    out += "[]";  // Each store labels blank nodes as it likes.
    return;
  }
  if (type == "uri") {
    out.append("<").append(value).append(">");
    return;
  }
  const std::string_view xsd =
      datatype.starts_with(kXsd) ? datatype.substr(kXsd.size()) : "";
  if (IsNumeric(xsd)) {
    AppendNumber(value, out);
    return;
  }
  out += '"';
  if (xsd == "dateTime" && value.ends_with('Z')) {
    AppendTrimmed(value.substr(0, value.size() - 1), out);
    out += 'Z';
  } else {
    out += value;
  }
  out += '"';
  if (!language.empty()) {
    out += '@';
    for (const unsigned char c : language) out += std::tolower(c);
  } else if (!datatype.empty() && xsd != "string") {
    out.append("^^").append(datatype);
  }
}

// Gives each row to `take` as text, its variables in alphabetical order.
template <typename Take>
void ReadRows(json::document& answer, Take take) {
  bool answered = false;
  std::vector<std::string> cells;
  std::string line;
  for (json::field part : answer.get_object()) {
    if (part.key() == "boolean") {
      answered = true;
      take(part.value().get_bool().value() ? "true" : "false");
    }
    if (part.key() != "results") continue;
    answered = true;
    for (json::object row : part.value()["bindings"]) {
      size_t count = 0;
      for (json::field binding : row) {
        if (count == cells.size()) cells.emplace_back();
        std::string& cell = cells[count++];
        cell.assign(binding.unescaped_key().value()).append("=");
        AppendTerm(binding.value().get_object(), cell);
      }
      std::sort(cells.begin(), cells.begin() + count);
      line.clear();
      for (size_t i = 0; i < count; ++i) line.append(cells[i]).append("\t");
      take(line);
    }
  }
  if (!answered) throw simdjson::simdjson_error(simdjson::NO_SUCH_FIELD);
}

std::string ReadInput() {
  std::string text;
  std::vector<char> block(1 << 20);
  while (const size_t size = std::fread(block.data(), 1, block.size(), stdin)) {
    text.append(block.data(), size);
  }
  text.reserve(text.size() + simdjson::SIMDJSON_PADDING);
  return text;
}

void Run(bool print_rows) {
  const std::string text = ReadInput();
  json::parser parser;
  json::document answer =
      parser.iterate(text.data(), text.size(), text.capacity());
  uint64_t rows = 0;
  uint64_t sum = 0;  // Unlike XOR, a sum notices a row that comes twice.
  ReadRows(answer, [&](std::string_view row) {
    ++rows;
    sum += XXH3_64bits(row.data(), row.size());
    if (print_rows) std::cout << row << '\n';
  });
  if (!print_rows) std::cout << rows << ' ' << std::hex << sum << '\n';
}

}  // namespace
}  // namespace trivium

int main(int argc, char** argv) {
  try {
    trivium::Run(argc > 1 && std::string_view(argv[1]) == "--rows");
    return 0;
  } catch (const std::exception& error) {
    std::cerr << "not a SPARQL JSON answer: " << error.what() << '\n';
    return 1;
  }
}
