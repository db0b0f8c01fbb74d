#include "bench/generator/patterns.h"

#include <charconv>
#include <fstream>
#include <optional>
#include <sstream>
#include <string_view>

#include "runtime/error.h"

namespace trivium::generator {
namespace {

// The number in the IRI with which `text` begins, or 0.
uint64_t NumberAfter(std::string_view prefix, std::string_view text) {
  uint64_t number = 0;
  if (text.starts_with(prefix)) {
    std::from_chars(text.begin() + prefix.size(), text.end(), number);
  }
  return number;
}

std::optional<End> ReadEnd(const std::string& word) {
  if (word.starts_with('?')) return End{word};
  const uint64_t number =
      NumberAfter("<http://www.wikidata.org/entity/Q", word);
  if (number == 0) return std::nullopt;
  return End{"", number};
}

// The position of the bracket that closes the group around `at`.
size_t EndOfGroup(std::string_view path, size_t at) {
  for (int depth = 0; at < path.size(); ++at) {
    if (path[at] == '(') ++depth;
    if (path[at] == ')' && depth-- == 0) break;
  }
  return at;
}

std::vector<Step> ReadSteps(std::string_view path) {
  constexpr uint32_t kNamedAfter = 138;  // Any property matches a variable.
  if (path.starts_with('?')) return {{kNamedAfter}};
  std::vector<Step> steps;
  std::vector<size_t> groups;
  size_t operand = 0;  // The first step that a modifier would apply to.
  bool inverse = false;
  for (size_t at = 0; at < path.size(); ++at) {
    const char c = path[at];
    if (c == '<') {
      const auto property = static_cast<uint32_t>(NumberAfter(
          "<http://www.wikidata.org/prop/direct/P", path.substr(at)));
      at = path.find('>', at);
      if (property == 0 || at == std::string_view::npos) return {};
      operand = steps.size();
      steps.push_back({property, inverse});
      inverse = false;
    } else if (c == '^') {
      inverse = true;
    } else if (c == '|') {
      at = EndOfGroup(path, at) - 1;
    } else if (c == '(') {
      groups.push_back(steps.size());
    } else if (c == ')' && !groups.empty()) {
      operand = groups.back();
      groups.pop_back();
    } else if (c == '*' || c == '?') {
      for (size_t i = operand; i < steps.size(); ++i) steps[i].optional = true;
    }
  }
  return steps;
}

Query ReadQuery(const std::string& line) {
  const size_t start = line.find_first_of("?<");
  if (start == std::string::npos) return {};
  std::istringstream text(line.substr(start));
  std::vector<std::string> words;
  for (std::string word; text >> word;) {
    if (word.find_first_of("?<") != std::string::npos) words.push_back(word);
  }
  Query query;
  for (size_t i = 0; i + 3 <= words.size(); i += 3) {
    const std::optional<End> subject = ReadEnd(words[i]);
    const std::vector<Step> steps = ReadSteps(words[i + 1]);
    const std::optional<End> object = ReadEnd(words[i + 2]);
    if (subject && object && !steps.empty()) {
      query.push_back({*subject, steps, *object});
    }
  }
  return query;
}

}  // namespace

std::vector<Query> ReadQueries(const std::string& path) {
  std::ifstream file(path);
  if (!file) throw Error(Error::Cause::kNotFound, "cannot read " + path);
  std::vector<Query> queries;
  for (std::string line; std::getline(file, line);) {
    queries.push_back(ReadQuery(line));
  }
  return queries;
}

}  // namespace trivium::generator
