#ifndef TRIVIUM_TESTS_REFERENCE_PATTERN_GENERATOR_H_
#define TRIVIUM_TESTS_REFERENCE_PATTERN_GENERATOR_H_

#include <cstddef>
#include <initializer_list>
#include <set>
#include <string>
#include <vector>

#include "tests/reference/random.h"

namespace trivium::reference {

using Variables = std::set<std::string>;

// Joins with spaces. Unlike the operands of +, a braced list is evaluated from
// left to right, so a seed gives the same text with every compiler.
std::string Words(std::initializer_list<std::string> words);

// Writes terms, paths and triple patterns over the names of GenerateQuads, and
// over :z and 9, which no data has.
class PatternGenerator {
 public:
  // `random` must outlive this.
  PatternGenerator(Random& random, size_t nodes)
      : random_(random), nodes_(nodes) {}

  // Mostly one of `known`, if there is any.
  std::string Variable(const Variables& known, size_t percent_known);
  std::string Constant();
  std::string Integer();
  std::string GraphName();

  // Adds its variables to `scope`, and tends to join with it and with `outer`.
  std::string Triples(size_t count, size_t percent_paths,
                      const Variables& outer, Variables& scope);

  // The same with a triple term, a reified triple or an annotation.
  std::string Quoting(const Variables& outer, Variables& scope);
  // The same for a path: block.
  std::string ShortestPaths(const Variables& outer, Variables& scope);
  std::string Path(int depth);
  // The checks of a hierarchy or a network, between ?a and ?b.
  std::string Reachability(Variables& scope);

 private:
  std::string Predicate();
  std::string NegatedSet();
  std::string Counts();
  std::string Verb(size_t percent_paths, Variables& scope);
  std::string End(const Variables& known, size_t percent_known,
                  Variables& scope);

  Random& random_;
  size_t nodes_;
  // The reference cannot afford large counts on a large graph.
  size_t count_bound_ = nodes_ > 300 ? 3 : 24;
};

}  // namespace trivium::reference

#endif  // TRIVIUM_TESTS_REFERENCE_PATTERN_GENERATOR_H_
