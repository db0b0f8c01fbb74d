#include "tests/reference/pattern_generator.h"

#include <algorithm>
#include <iterator>
#include <utility>

#include "tests/reference/graph_generator.h"

namespace trivium::reference {

std::string Words(std::initializer_list<std::string> words) {
  std::string text;
  for (const std::string& word : words) {
    if (!text.empty() && !word.empty()) text += ' ';
    text += word;
  }
  return text;
}

std::string PatternGenerator::Variable(const Variables& known,
                                       size_t percent_known) {
  if (!known.empty() && random_.Percent(percent_known)) {
    return *std::next(known.begin(), random_.Below(known.size()));
  }
  return random_.Pick({"?a", "?b", "?c", "?d", "?e", "?f"});
}

std::string PatternGenerator::Constant() {
  if (random_.Percent(12)) return random_.Pick({":z", ":z", "9", ":p", ":g0"});
  if (random_.Percent(8)) return Integer();
  const size_t range =
      random_.Percent(70) ? std::min<size_t>(nodes_, 4) : nodes_;
  return ":n" + std::to_string(random_.Below(range));
}

std::string PatternGenerator::Integer() {
  return std::to_string(random_.Below(kIntegers));
}

std::string PatternGenerator::GraphName() {
  return random_.Pick({":g0", ":g0", ":g0", ":g1", ":g1", ":g2", ":z", ":n0"});
}

std::string PatternGenerator::Predicate() {
  if (random_.Percent(4)) return random_.Pick({":z", ":n0"});
  return random_.Pick({":p", ":p", ":q", ":q", ":r"});
}

std::string PatternGenerator::NegatedSet() {
  std::string members;
  for (size_t i = random_.Below(4); i > 0; --i) {
    members += random_.Percent(35) ? "^" : "";
    members += Predicate() + (i > 1 ? "|" : "");
  }
  return "!(" + members + ")";
}

// Some are too large to be unrolled.
std::string PatternGenerator::Counts() {
  const auto count = [this] {
    return random_.Below(random_.Percent(65) ? 4 : count_bound_);
  };
  const size_t least = count();
  const std::string first = std::to_string(least);
  const std::string second = std::to_string(least + count());
  return "{" +
         random_.Pick(
             {first, first + ",", "," + second, first + "," + second}) +
         "}";
}

// The text is always one that a modifier may follow.
std::string PatternGenerator::Path(int depth) {
  if (depth == 0) return random_.Percent(10) ? NegatedSet() : Predicate();
  const auto operand = [&] { return Path(random_.Below(depth)); };
  const std::string op =
      random_.Pick({"*", "*", "+", "+", "?", "^", "/", "/", "|", "|", "{"});
  std::string text = Path(depth - 1);
  if (op == "^") return "(^" + text + ")";
  if (op == "{") return "(" + text + Counts() + ")";
  if (op != "/" && op != "|") return "(" + text + op + ")";
  do {
    text = random_.Percent(50) ? text + op + operand() : operand() + op + text;
  } while (random_.Percent(25));
  return "(" + text + ")";
}

std::string PatternGenerator::Verb(size_t percent_paths, Variables& scope) {
  if (random_.Percent(percent_paths)) return Path(random_.Between(1, 3));
  if (random_.Percent(80)) return Predicate();
  const std::string variable =
      random_.Percent(80) ? random_.Pick({"?p", "?q"}) : Variable(scope, 50);
  scope.insert(variable);
  return variable;
}

std::string PatternGenerator::End(const Variables& known, size_t percent_known,
                                  Variables& scope) {
  if (random_.Percent(4)) return "[]";
  return *scope.insert(Variable(known, percent_known)).first;
}

std::string PatternGenerator::Triples(size_t count, size_t percent_paths,
                                      const Variables& outer,
                                      Variables& scope) {
  std::string text;
  for (size_t i = 0; i < count; ++i) {
    Variables known = outer;
    known.insert(scope.begin(), scope.end());
    std::string subject =
        random_.Percent(5) ? Constant() : End(known, 92, scope);
    known.erase(subject);
    // The reference can afford a large graph only from a constant.
    const bool anchored = random_.Percent(nodes_ > 100 && i == 0 ? 45 : 18);
    std::string object = anchored ? Constant() : End(known, 22, scope);
    if (random_.Percent(50)) std::swap(subject, object);
    text = Words({text, subject, Verb(percent_paths, scope), object, "."});
  }
  return text;
}

std::string PatternGenerator::Quoting(const Variables& outer,
                                      Variables& scope) {
  const auto end = [&] {
    return random_.Percent(15) ? Constant() : End(outer, 40, scope);
  };
  const auto parts = [&] {
    return Words({end(), Verb(0, scope),
                  random_.Percent(12)
                      ? Words({"<<(", end(), Verb(0, scope), end(), ")>>"})
                      : end()});
  };
  const auto reifier = [&] {
    return random_.Percent(50) ? "~ " + End(outer, 40, scope) : "";
  };
  switch (random_.Below(5)) {
    case 0:
      return Words(
          {End(outer, 60, scope), Verb(20, scope), "<<(", parts(), ")>> ."});
    case 1:
      return Words({"<<", parts(), reifier(), ">> ."});
    case 2:
      return Words(
          {"<<", parts(), reifier(), ">>", Verb(20, scope), end(), "."});
    case 3:
      return Words({parts(), "~", End(outer, 40, scope), "."});
    default:
      return Words({parts(), reifier(), "{|", Verb(20, scope), end(), "|} ."});
  }
}

std::string PatternGenerator::ShortestPaths(const Variables& outer,
                                            Variables& scope) {
  Variables own;
  // A block unrolls every count, and refuses an automaton that is too large.
  const size_t usual_bound = std::exchange(count_bound_, 6);
  const auto end = [&] {
    return random_.Percent(15) ? Constant() : End(outer, 70, own);
  };
  std::string text =
      Words({"SERVICE", random_.Pick({"path:shortest", "path:allShortest"}),
             "{", end(), Path(random_.Below(4)), end(), "."});
  for (const std::string output :
       {"length", "number", "index", "from", "to", "predicate", "inverse"}) {
    if (!random_.Percent(output == "length" ? 60 : 12)) continue;
    const std::string variable =
        random_.Percent(40) ? Variable(outer, 30) : "?" + output;
    if (own.insert(variable).second)
      text += Words({" []", "path:" + output, variable, "."});
  }
  count_bound_ = usual_bound;
  scope.insert(own.begin(), own.end());
  return text + " }";
}

std::string PatternGenerator::Reachability(Variables& scope) {
  scope.insert({"?a", "?b", "?c"});
  const std::string path = Words(
      {"?a", Path(random_.Below(3)) + random_.Pick({"+", "+", "*", "{2,}"}),
       "?b ."});
  const std::string end = random_.Pick({"?a", "?b"});
  const std::string edge = Words({end, Predicate(), "?c"});
  const std::string pair =
      Words({"?a", random_.Pick({"", "^"}) + Predicate(), "?b ."});
  return random_.Pick(
      {path, pair + path, Words({path, edge}),
       Words({pair,
              random_.Pick({"FILTER EXISTS", "FILTER NOT EXISTS", "MINUS"}),
              "{", path, "}"}),
       Words({pair, "OPTIONAL {", path, edge, "}"}),
       Words({edge, "OPTIONAL {", path, "}"}),
       Words({path, random_.Pick({"FILTER NOT EXISTS", "MINUS"}), "{", edge,
              "}"}),
       Words({path, "OPTIONAL {", edge, "} FILTER(!BOUND(?c))"}),
       Words({path, "FILTER(", end, random_.Pick({"=", "!=", "<"}), Constant(),
              ")"})});
}

}  // namespace trivium::reference
