#ifndef TRIVIUM_BENCH_GENERATOR_PATTERNS_H_
#define TRIVIUM_BENCH_GENERATOR_PATTERNS_H_

#include <compare>
#include <cstdint>
#include <string>
#include <vector>

namespace trivium::generator {

struct Step {
  uint32_t property;
  bool inverse = false;
  bool optional = false;  // Under * or ?.

  auto operator<=>(const Step&) const = default;
};

struct End {
  std::string variable;  // Empty for a constant.
  uint64_t number = 0;   // A constant's.

  auto operator<=>(const End&) const = default;
};

// A triple pattern. Of a path, it keeps the first of any alternatives.
struct Pattern {
  End subject;
  std::vector<Step> steps;  // Never empty.
  End object;

  auto operator<=>(const Pattern&) const = default;
};

using Query = std::vector<Pattern>;

// Reads a file as WDBench writes them: a query on each line, whole IRIs, and no
// space within a path. Patterns that are not about Wikidata are left out.
std::vector<Query> ReadQueries(const std::string& path);

}  // namespace trivium::generator

#endif  // TRIVIUM_BENCH_GENERATOR_PATTERNS_H_
