#include "expressions/evaluation/expression.h"

#include <fmt/core.h>
#include <gtest/gtest.h>

#include <array>
#include <fstream>
#include <random>
#include <string>
#include <vector>

#include "expressions/comparison.h"
#include "expressions/evaluation/assignments.h"
#include "runtime/error.h"
#include "tests/expressions/sandbox.h"

namespace trivium {
namespace {

std::string Outcome(const std::string& expression) {
  Sandbox sandbox;
  try {
    return sandbox.Show(sandbox.Evaluate(expression));
  } catch (const Error& error) {
    return std::string("throws ") + error.what();
  }
}

void RunCases(const std::string& name) {
  std::ifstream file("tests/expressions/" + name + ".cases");
  ASSERT_TRUE(file) << name;
  for (std::string line; std::getline(file, line);) {
    if (line.empty() || line.starts_with('#')) continue;
    const size_t arrow = line.find(" => ");
    const std::string outcome = Outcome(line.substr(0, arrow));
    const std::string expected = line.substr(arrow + 4);
    const bool throws_so =
        expected.starts_with("throws ") &&
        outcome.find(expected.substr(7)) != std::string::npos;
    EXPECT_TRUE(outcome == expected || throws_so) << line << "\n" << outcome;
  }
}

TEST(Cases, Operators) { RunCases("operators"); }
TEST(Cases, Functions) { RunCases("functions"); }
TEST(Cases, Times) { RunCases("times"); }
TEST(Cases, RegularExpressions) { RunCases("regex"); }

TEST(Limits, RefuseDeepPatternsAndHugeNumbers) {
  EXPECT_EQ(
      Outcome("REGEX('a', '" + std::string(100000, '(') + "')"),
      "throws a regular expression needs more than 100 levels of nesting");
  EXPECT_EQ(Outcome(std::string(5000, '1').append(" + 1")),
            "throws arithmetic on a number of more than 4096 digits");
}

class Rows : public testing::Test {
 protected:
  // Variables are numbered as they first occur.
  std::unique_ptr<CompiledExpression> Compile(const std::string& text) {
    return std::make_unique<CompiledExpression>(Sandbox::ParseExpression(text),
                                                box.environment);
  }

  Id Evaluate(CompiledExpression& expression, const Id* row) {
    return expression.ValueOf(row).Intern(box);
  }

  std::string Key(Id id) {
    std::string key;
    expressions::AppendSortKey(variable->ValueOf(&id), key);
    return key;
  }

  Sandbox box;
  std::unique_ptr<CompiledExpression> variable = Compile("?a");
};

TEST_F(Rows, IdsGiveTheAnswersOfValues) {
  const std::vector<std::string> terms = {
      "1/0",    ":a", ":b", "BNODE()", "'a'",          "'b'",  "'a'@en",
      "'a'@EN", "1",  "01", "'a'^^:t", "'1'^^xsd:int", "0e0/0"};
  // COALESCE hides an operand from the short cuts.
  for (const char* form :
       {"{} = {}", "{} != {}", "{} IN ({}, :b)", "sameTerm({}, {})",
        "isIRI({}) || isBlank({})", "isLiteral({}) && isLiteral({})"}) {
    const auto call = [&](const std::string& a, const std::string& b) {
      return Compile(fmt::format(fmt::runtime(form), a, b));
    };
    const auto by_value = call("COALESCE(?a)", "COALESCE(?b)");
    const auto by_id = call("?a", "?b");
    for (const std::string& b : terms) {
      const auto with_constant = call("?a", b);
      for (const std::string& a : terms) {
        SCOPED_TRACE(fmt::format(fmt::runtime(form), a, b));
        const std::array row = {box.Evaluate(a), box.Evaluate(b)};
        const Id expected = Evaluate(*by_value, row.data());
        EXPECT_EQ(Evaluate(*by_id, row.data()), expected);
        EXPECT_EQ(Evaluate(*with_constant, row.data()), expected);
      }
    }
  }
}

TEST_F(Rows, FiltersDecodeLateAndInternNothing) {
  const auto on_ids = Compile(
      "BOUND(?a) && isIRI(?a) && ?a != ?b && ?a IN (:a, :c) && ?b != 'x' && "
      "!sameTerm(?a, ?b)");
  const auto on_values = Compile("STRLEN(CONCAT(STR(?a), 'x')) * 2 > 3");
  const std::array row = {box.Evaluate(":a"), box.Evaluate("'b'")};
  box.decoded = box.interned = 0;
  EXPECT_TRUE(on_ids->Test(row.data()));
  EXPECT_EQ(box.decoded, 0);
  EXPECT_TRUE(on_values->Test(row.data()));
  EXPECT_TRUE(on_values->Test(row.data()));
  EXPECT_EQ(box.decoded, 1);
  EXPECT_EQ(box.interned, 0);
}

TEST_F(Rows, PatternsMayChangeFromRowToRow) {
  const auto replace = Compile("REPLACE('ab', ?a, '-')");
  std::string results;
  for (const char* pattern : {"'a'", "'('", "'b'", "'b'", "1"}) {
    const Id id = box.Evaluate(pattern);
    results += box.Show(Evaluate(*replace, &id));
  }
  EXPECT_EQ(results, "'-b'error'a-''a-'error");
}

TEST_F(Rows, BlankNodeLabelsLastForOneSolution) {
  const algebra::Expression call = Sandbox::ParseExpression("BNODE('x')");
  std::array<Id, 4> two_rows = {};
  CompiledAssignments({{0, call}, {1, call}}, box.environment)
      .Apply(two_rows.data(), 2, 2, {});
  EXPECT_EQ(two_rows[0], two_rows[1]);
  EXPECT_NE(two_rows[0], two_rows[2]);
}

TEST_F(Rows, RandomValuesDifferFromRowToRow) {
  const auto random = Compile("RAND() + 1");
  EXPECT_NE(Evaluate(*random, nullptr), Evaluate(*random, nullptr));
}

TEST_F(Rows, SortKeysOrderTheKindsOfTerm) {
  std::string previous;
  for (const char* term :
       {"1/0",    "BNODE()", ":a",     "0e0/0",  "-1e0/0",
        "-1e300", "-10",     "-9.5",   "0",      "1e-300",
        "1e0/0",  "false",   "true",   "NOW()",  "xsd:date(NOW())",
        "''",     "'a'",     "'a'@de", "'a'@EN", "'a\\u0000'",
        "'b'",    "'a'^^:t"}) {
    const std::string key = Key(box.Evaluate(term));
    EXPECT_LT(previous, key) << term;
    previous = key;
  }
  EXPECT_EQ(Key(box.Evaluate("010")), Key(box.Evaluate("1e1")));
}

Term RandomLiteral(std::mt19937& random) {
  const auto pick = [&](std::initializer_list<const char*> choices) {
    return std::string(std::data(choices)[random() % choices.size()]);
  };
  const auto digits = [&] {
    std::string text(1 + random() % (random() % 4 == 0 ? 45 : 3), '0');
    for (char& digit : text) digit = "0019"[random() % 4];
    return text;
  };
  const auto tag =
      static_cast<TermTag>(static_cast<int>(TermTag::kBoolean) + random() % 7);
  std::string text = pick({"", "-"});
  if (tag == TermTag::kBoolean) return Term::String(digits());
  if (tag <= TermTag::kDouble) {
    text += digits();
    if (tag >= TermTag::kDecimal) text += '.' + digits();
    if (tag >= TermTag::kFloat) text += pick({"", "", "e-40", "e2", "e300"});
    return Term::Tagged(tag, text);
  }
  text += pick({"0001", "2000", "12345678901234"});
  text += pick({"-01-01", "-01-02", "-12-31"});
  if (tag == TermTag::kDateTime) {
    text += pick({"T24:00:00", "T00:00:00", "T10:00:00.5", "T10:00:00.05"});
  }
  return Term::Tagged(tag, text + pick({"", "Z", "+14:00", "-10:00"}));
}

TEST_F(Rows, SortKeysAgreeWithLessAndArePrefixFree) {
  std::mt19937 random(3);
  std::vector<std::pair<Id, std::string>> values(500);
  for (auto& [id, key] : values) {
    id = box.Intern(RandomLiteral(random).view());
    key = Key(id);
  }
  const auto less = Compile("?a < ?b");
  int ordered = 0;
  for (const auto& [a, a_key] : values) {
    for (const auto& [b, b_key] : values) {
      ASSERT_TRUE(a_key == b_key || !a_key.starts_with(b_key));
      if (!less->Test(std::array{a, b}.data())) continue;
      ++ordered;
      ASSERT_LT(a_key, b_key) << box.Show(a) << " " << box.Show(b);
    }
  }
  EXPECT_GT(ordered, 30000);
}

}  // namespace
}  // namespace trivium
