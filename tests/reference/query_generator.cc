#include "tests/reference/query_generator.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "tests/reference/literal_generator.h"
#include "tests/reference/pattern_generator.h"

namespace trivium::reference {
namespace {

Variables Both(Variables left, const Variables& right) {
  left.insert(right.begin(), right.end());
  return left;
}

// Throughout, `scope` receives the variables that the text brings into scope,
// and `outer` has those of the patterns around it.
class QueryGenerator {
 public:
  QueryGenerator(Random& random, size_t nodes, Features features)
      : random_(random),
        patterns_(random, nodes),
        algebra_(features >= Features::kAlgebra),
        values_(features == Features::kValues),
        features_(features),
        percent_paths_(features == Features::kJoins ? 0
                       : values_                    ? 4
                       : algebra_                   ? 30
                                                    : 65) {}

  std::string Query() {
    Variables scope;
    const int depth = algebra_ ? random_.Between(1, values_ ? 2 : 3) : 1;
    if (random_.Percent(8)) {
      return Words({"ASK", From(), Group(depth, {}, scope)});
    }
    return Select(depth, {}, scope, true);
  }

 private:
  std::string Maybe(size_t percent, const std::string& text) {
    return random_.Percent(percent) ? text : "";
  }

  std::string From() {
    std::string text;
    while (algebra_ && !values_ && random_.Percent(text.empty() ? 12 : 70)) {
      text = Words({text, "FROM", Maybe(40, "NAMED"), patterns_.GraphName()});
    }
    return text;
  }

  std::string Select(int depth, const Variables& outer, Variables& scope,
                     bool outermost) {
    Variables inner;
    const std::string where =
        values_ && random_.Percent(65) ? Everyday(inner)
        : features_ == Features::kReachability
            ? Words({"{", patterns_.Reachability(inner), "}"})
            : Group(depth, outer, inner);
    Variables columns;
    std::string items;
    std::string clauses;
    const bool grouped =
        algebra_ && !in_exists_ &&
        random_.Percent(values_ || features_ == Features::kReachability ? 35
                                                                        : 25);
    if (grouped) {
      clauses = Grouping(inner, columns, items);
    } else if (random_.Percent(45)) {
      items = "*";
      columns = inner;
    } else {
      items = SomeOf(inner, random_.Between(1, 3), columns);
    }
    if (algebra_ && !in_exists_ && !columns.empty() &&
        random_.Percent(values_ ? 45 : 22)) {
      clauses = Words({clauses, OrderBy(grouped ? columns : inner, columns),
                       Maybe(75, Slice())});
    } else if (outermost) {
      clauses = Words({clauses, Maybe(12, Slice())});
    }
    if (algebra_ && outermost && !grouped && items != "*") {
      clauses = Words({clauses, Maybe(8, Values(inner, inner))});
    }
    scope.insert(columns.begin(), columns.end());
    return Words({"SELECT", Maybe(35, "DISTINCT"), items,
                  outermost ? From() : "", where, clauses});
  }

  std::string SomeOf(const Variables& known, size_t count, Variables& chosen) {
    std::string text;
    for (size_t i = 0; i < count; ++i) {
      const auto [variable, added] =
          chosen.insert(patterns_.Variable(known, 95));
      if (added) text = Words({text, *variable});
    }
    return text;
  }

  std::string Grouping(const Variables& inner, Variables& columns,
                       std::string& items) {
    const std::string keys = SomeOf(inner, random_.Below(3), columns);
    items = keys;
    do {
      const std::string result = Target(Both(inner, columns));
      columns.insert(result);
      items = Words({items, "(", Aggregate(inner), "AS", result, ")"});
    } while (random_.Percent(25));
    return Words({keys.empty() ? "" : "GROUP BY", keys,
                  Maybe(15, "HAVING (COUNT(*) >= 2)")});
  }

  std::string Aggregate(const Variables& known) {
    if (random_.Percent(values_ ? 20 : 40)) {
      return Words({"COUNT(", Maybe(25, "DISTINCT"), "*)"});
    }
    return Words(
        {random_.Pick({"COUNT(", "COUNT(", "SUM(", "AVG(", "MIN(", "MAX("}),
         Maybe(35, "DISTINCT"), Operand(known, 15), ")"});
  }

  std::string OrderBy(const Variables& known, const Variables& columns) {
    std::vector<std::string> keys(columns.begin(), columns.end());
    keys.insert(keys.begin(), patterns_.Variable(known, 100));
    if (values_ && random_.Percent(20))
      keys[0] = GenerateValue(random_, keys[0], keys[1]);
    // Synonyms tie.
    for (const std::string& column : values_ ? columns : Variables())
      keys.insert(keys.end(),
                  {"STR(" + column + ")", "DATATYPE(" + column + ")"});
    std::string text = "ORDER BY";
    for (const std::string& key : keys) {
      text =
          Words({text, random_.Percent(30) ? Words({"DESC(", key, ")"}) : key});
    }
    return text;
  }

  std::string Slice() {
    const auto count = [&] {
      return std::to_string(random_.Below(random_.Percent(75) ? 6 : 1500));
    };
    return Words(
        {Maybe(85, "LIMIT " + count()), Maybe(35, "OFFSET " + count())});
  }

  std::string Group(int depth, const Variables& outer, Variables& scope) {
    Variables own;
    std::string text;
    if (!algebra_) {
      text = patterns_.Triples(
          random_.Between(1, depth > 0 ? 2 + random_.Below(3) : 2),
          percent_paths_, outer, own);
      if (depth > 0 && random_.Percent(20)) {
        text = Words({text, Union(0, Both(outer, own), own)});
      }
    } else {
      if (depth == 0 ? random_.Percent(95) : random_.Percent(75)) {
        text = Triples(outer, own);
      }
      for (size_t i = random_.Below(2) + (depth > 0 ? 1 : 0); i > 0; --i) {
        text = Words({text, Element(depth, Both(outer, own), own)});
      }
    }
    scope.insert(own.begin(), own.end());
    return Words({"{", text, "}"});
  }

  // A star or a chain with values, and a second part that only values tie to
  // it.
  std::string Everyday(Variables& scope) {
    const auto triple = [&](const std::string& subject,
                            const std::string& object) {
      return Words(
          {subject, random_.Pick({":p", ":q", ":r", ":v", ":v"}), object, "."});
    };
    std::string text = triple("?a", "?b");
    scope.insert({"?a", "?b"});
    if (random_.Percent(40))
      text +=
          triple(random_.Pick({"?a", "?a", "?b"}), *scope.insert("?c").first);
    if (random_.Percent(50))
      text += Words(
          {" FILTER(",
           GenerateValueTest(random_, "?b", patterns_.Variable(scope, 100)),
           ")"});
    if (random_.Percent(40)) return Words({"{", text, "}"});

    scope.insert({"?d", "?e"});
    const std::string other = triple(random_.Pick({"?d", "?d", "?a"}), "?e");
    const std::string test =
        Words({"FILTER(",
               random_.Percent(50) ? GenerateValueTest(random_, "?b", "?e")
                                   : GenerateValueTest(random_, "?e", "?b"),
               ")"});
    const std::string value = GenerateValue(random_, "?#", "?#");
    const auto bind = [&](char variable) {
      std::string own = value;
      std::ranges::replace(own, '#', variable);
      return Words({"BIND(", own, "AS ?f )"});
    };
    switch (random_.Below(7)) {
      case 0:
        return Words({"{", text, "FILTER", Maybe(50, "NOT"), "EXISTS {", other,
                      Maybe(80, test), "} }"});
      case 1:
        scope.insert("?f");
        return Words(
            {"{", text, bind('b'),
             Maybe(60, Words({"FILTER(", GenerateValueTest(random_, "?f", "?b"),
                              ")"})),
             "}"});
      case 2:
        scope.insert("?f");
        return Words({"{ {", text, bind('b'), "}",
                      random_.Pick({"", "OPTIONAL", "MINUS"}), "{", other,
                      bind('e'), "} }"});
      case 3:
      case 4:
        return Words({"{", text, "OPTIONAL {", Maybe(40, triple("?a", "[]")),
                      other, test, "} }"});
      default:
        return Words({"{", text, other, test, "}"});
    }
  }

  std::string Triples(const Variables& outer, Variables& scope) {
    if (features_ == Features::kShortestPaths && random_.Percent(45))
      return patterns_.ShortestPaths(outer, scope);
    if (features_ == Features::kTripleTerms && random_.Percent(55))
      return patterns_.Quoting(outer, scope);
    return patterns_.Triples(random_.Percent(70) ? 1 : 2, percent_paths_, outer,
                             scope);
  }

  std::string Union(int depth, const Variables& known, Variables& scope) {
    std::string text = Group(depth, known, scope);
    do {
      text = Words({text, "UNION", Group(depth, known, scope)});
    } while (random_.Percent(15));
    return text;
  }

  std::string Element(int depth, const Variables& known, Variables& scope) {
    const int below = depth > 0 ? random_.Below(depth) : 0;
    if (features_ == Features::kLateral && depth > 0 && random_.Percent(45))
      return Lateral(below, known, scope);
    Variables hidden;
    switch (random_.Below(depth > 0 ? 16 : 5)) {
      case 0:
      case 1:
        return Words({"FILTER(", Condition(depth, known), ")"});
      case 2:
        return Words({"BIND(", Operand(known, 50), "AS",
                      *scope.insert(Target(scope)).first, ")"});
      case 3:
        return Values(known, scope);
      case 4:
        return Triples(known, scope);
      case 5:
      case 6:
      case 7:
        return "OPTIONAL " + Group(below, known, scope);
      case 8:
        return "MINUS " + Group(below, known, hidden);
      case 9:
      case 10:
        return "FILTER " + Exists(below, known);
      case 11:
        return Union(below, known, scope);
      case 12:
        return Group(below, known, scope);
      case 13:
        return Graph(below, known, scope);
      default:
        return Words({"{", Select(below, known, scope, false), "}"});
    }
  }

  std::string Lateral(int depth, const Variables& known, Variables& scope) {
    const bool was_in_lateral = std::exchange(in_lateral_, true);
    const std::string side =
        random_.Percent(60)
            ? Words({"{", Select(depth, known, scope, false), "}"})
            : Group(depth, known, scope);
    in_lateral_ = was_in_lateral;
    return "LATERAL " + side;
  }

  std::string Graph(int depth, const Variables& known, Variables& scope) {
    std::string name = patterns_.GraphName();
    if (random_.Percent(65)) {
      name = random_.Percent(80) ? "?g" : patterns_.Variable(known, 80);
      scope.insert(name);
    }
    return Words({"GRAPH", name, Group(depth, Both(known, scope), scope)});
  }

  // A variable to assign to. Substitution is undefined for one that the row
  // outside an EXISTS or a LATERAL might bind.
  std::string Target(const Variables& taken) {
    std::string variable = patterns_.Variable({}, 0);
    if (!in_exists_ && !in_lateral_ && !taken.contains(variable))
      return variable;
    return "?v" + std::to_string(fresh_++);
  }

  std::string Values(const Variables& known, Variables& scope) {
    Variables columns;
    do {
      columns.insert(in_exists_ || in_lateral_ ? Target({})
                                               : patterns_.Variable(known, 60));
    } while (random_.Percent(30));
    std::string text = "VALUES (";
    for (const std::string& column : columns) text = Words({text, column});
    text += " ) {";
    for (size_t i = random_.Percent(5) ? 0 : random_.Between(1, 4); i > 0;
         --i) {
      text += " (";
      for (size_t cell = 0; cell < columns.size(); ++cell) {
        text =
            Words({text, random_.Percent(20) ? "UNDEF" : patterns_.Constant()});
      }
      text += " )";
    }
    scope.insert(columns.begin(), columns.end());
    return text + " }";
  }

  std::string Exists(int depth, const Variables& known) {
    const bool was_in_exists = std::exchange(in_exists_, true);
    Variables hidden;
    std::string text =
        Words({Maybe(50, "NOT"), "EXISTS", Group(depth, known, hidden)});
    in_exists_ = was_in_exists;
    return text;
  }

  std::string Operand(const Variables& known, size_t percent_computed) {
    std::string variable = patterns_.Variable(known, 92);
    if (!random_.Percent(percent_computed)) return variable;
    if (values_ && random_.Percent(70))
      return GenerateValue(random_, variable, patterns_.Variable(known, 92));
    switch (random_.Below(5)) {
      case 0:
        return Words({variable, "+", patterns_.Integer()});
      case 1:
        return Words({"COALESCE(", variable, ",", Operand(known, 70), ")"});
      case 2:
        return Words({"IF(", Condition(0, known), ",", variable, ",",
                      patterns_.Constant(), ")"});
      default:
        return patterns_.Constant();
    }
  }

  std::string Condition(int depth, const Variables& known) {
    const std::string variable = patterns_.Variable(known, 92);
    if (values_ && random_.Percent(60))
      return "(" +
             GenerateValueTest(random_, variable,
                               patterns_.Variable(known, 92)) +
             ")";
    switch (random_.Below(depth > 0 ? 12 : 11)) {
      case 0:
      case 1:
        return Words(
            {variable, random_.Pick({"=", "!="}), patterns_.Constant()});
      case 2:
      case 3:
        return Words({variable, random_.Pick({"=", "!="}), Operand(known, 15)});
      case 4:
        return Words(
            {variable, random_.Pick({"<", ">="}), patterns_.Integer()});
      case 5:
        return Words({variable, Maybe(35, "NOT"), "IN (", patterns_.Constant(),
                      ",", Operand(known, 80), ",", patterns_.Constant(), ")"});
      case 6:
        return Words({Maybe(45, "!"), "BOUND(", variable, ")"});
      case 7:
        return Words({random_.Pick({"isIRI(", "isLiteral("}), variable, ")"});
      case 8:
        return Words({"sameTerm(", variable, ",", Operand(known, 50), ")"});
      case 9:
      case 10:
        return Words({Maybe(25, "!"), "(", Condition(depth, known),
                      random_.Pick({"||", "||", "&&"}), Condition(0, known),
                      ")"});
      default:
        return Exists(0, known);
    }
  }

  Random& random_;
  PatternGenerator patterns_;
  bool algebra_;
  bool values_;
  Features features_;
  size_t percent_paths_;
  bool in_exists_ = false;
  bool in_lateral_ = false;
  size_t fresh_ = 0;
};

}  // namespace

std::string GenerateQuery(Random& random, size_t nodes, Features features) {
  return QueryGenerator(random, nodes, features).Query();
}

}  // namespace trivium::reference
