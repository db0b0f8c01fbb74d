#include "tests/reference/literal_generator.h"

#include <fmt/format.h>

namespace trivium::reference {
namespace {

Term Typed(const std::string& lexical, const std::string& type) {
  return Term::Typed(lexical, "http://www.w3.org/2001/XMLSchema#" + type);
}

Term WholeNumber(Random& random) {
  const std::string digits =
      std::to_string(random.Below(random.Percent(70) ? 6 : 40));
  if (random.Percent(85)) return Typed(digits, "integer");
  return Typed(random.Pick({"0", "+", "-"}) + digits,
               random.Pick({"integer", "int", "decimal", "unsignedByte"}));
}

Term Fraction(Random& random) {
  std::string text =
      random.Pick({"", "", "-"}) + std::to_string(random.Below(6));
  text += random.Pick({".0", ".5", ".50", ".25"});
  return Typed(text, random.Pick({"decimal", "decimal", "decimal", "double",
                                  "double", "float"}));
}

Term HardNumber(Random& random) {
  const std::string text = random.Pick({"0",
                                        "-0",
                                        "1",
                                        "0.1",
                                        "0.10000000149011612",
                                        "0.100000000000000000001",
                                        "0.3",
                                        "16777216",
                                        "16777217",
                                        "9007199254740992",
                                        "9007199254740993",
                                        "999999999999999999",
                                        "9223372036854775807",
                                        "-9223372036854775808",
                                        "1" + std::string(39, '0'),
                                        "0.000000000000000001",
                                        "1e-50",
                                        "3.4028235e38",
                                        "1e300",
                                        "NaN",
                                        "INF",
                                        "-INF",
                                        "x",
                                        ""});
  return Typed(text, random.Pick({"integer", "decimal", "decimal", "double",
                                  "double", "float"}));
}

std::string Zone(Random& random) {
  return random.Percent(60)
             ? ""
             : random.Pick({"Z", "Z", "+14:00", "-10:00", "+01:00"});
}

std::string Day(Random& random) {
  return random.Pick({"1999-12-31", "2000-01-01", "2000-01-02", "2000-02-29",
                      "2000-12-31", "2001-01-01", "2001-02-29", "-0044-03-15",
                      "12345678-01-01"});
}

Term Time(Random& random) {
  std::string text = Day(random);
  const size_t kind = random.Below(6);
  if (kind == 0)
    return Typed(text.substr(0, text.size() - 6) + Zone(random), "gYear");
  if (kind == 1)
    return Typed(text.substr(0, text.size() - 3) + Zone(random), "gYearMonth");
  text += random.Pick({"T00:00:00", "T01:00:00", "T14:00:00", "T23:00:00.5",
                       "T23:00:00.50", "T24:00:00"});
  return Typed(text + Zone(random), kind == 2 ? "dateTimeStamp" : "dateTime");
}

Term Duration(Random& random) {
  const std::string sign = random.Pick({"", "", "", "-"});
  const std::string text =
      sign +
      random.Pick({"PT0S", "P0M", "P1D", "PT24H", "PT23H", "PT0.5S", "P1M",
                   "P30D", "P32D", "P1Y", "P12M", "P365D", "P1M1D", "P"});
  return Typed(text, random.Pick({"duration", "duration", "dayTimeDuration",
                                  "yearMonthDuration"}));
}

Term Recurring(Random& random) {
  const size_t kind = random.Below(6);
  if (kind > 2) {
    const std::string clock =
        random.Pick({"00:00:00", "24:00:00", "01:00:00", "23:00:00.5"});
    return Typed(clock + Zone(random), "time");
  }
  const std::string number = random.Pick({"01", "02", "12"});
  return Typed(std::array{"--12-", "--", "---"}[kind] + number + Zone(random),
               std::array{"gMonthDay", "gMonth", "gDay"}[kind]);
}

std::string Text(Random& random) {
  std::string text;
  for (size_t i = random.Below(4); i > 0; --i)
    text += random.Pick({"a", "a", "b", "A", "é", "1", "\u212A", "k",
                         "a long text, with more than 16 bytes"});
  return text;
}

Term String(Random& random) {
  const std::string text = Text(random);
  if (random.Percent(60)) return Term::String(text);
  return Term::LangString(
      text, random.Pick({"en", "en", "de", "en-GB", "en--ltr", "en--rtl"}));
}

Term TripleTerm(Random& random) {
  const Term subject = Term::Iri(random.Pick({"x:n0", "x:n1"}));
  const Term object = GenerateLiteral(
      random, random.Percent(60) ? 0 : random.Below(kLiteralFamilies));
  return Term::Triple(subject.view(), Term::Iri("x:p").view(), object.view());
}

std::string Comparison(Random& random) {
  return random.Pick({"<", "<=", ">", ">=", "=", "=", "!="});
}

std::string Format(const std::string& form, const std::string& a,
                   const std::string& b, Random& random) {
  const std::string comparison = Comparison(random);
  const std::string constant = GenerateConstant(random);
  const std::string number =
      SpellLiteral(GenerateLiteral(random, random.Below(3)));
  const std::string text = Text(random);
  return fmt::format(fmt::runtime(form), fmt::arg("a", a), fmt::arg("b", b),
                     fmt::arg("op", comparison), fmt::arg("c", constant),
                     fmt::arg("n", number), fmt::arg("t", text));
}

}  // namespace

Term GenerateLiteral(Random& random, size_t family) {
  if (random.Percent(3))
    return Typed(random.Pick({"true", "false", "1", "a"}),
                 random.Pick({"boolean", "other"}));
  if (family == 3) {
    const std::string day = Day(random);
    return Typed(day + Zone(random), "date");
  }
  return family == 0   ? WholeNumber(random)
         : family == 1 ? Fraction(random)
         : family == 2 ? HardNumber(random)
         : family == 4 ? Time(random)
         : family == 5
             ? (random.Percent(70) ? Duration(random) : Recurring(random))
         : family == 6 ? TripleTerm(random)
                       : String(random);
}

std::string SpellLiteral(const Term& literal) {
  const TermView view = literal.view();
  if (view.is_iri()) return fmt::format("<{}>", view.value());
  if (view.is_triple()) {
    return fmt::format("<<( {} {} {} )>>", SpellLiteral(Term(view.subject())),
                       SpellLiteral(Term(view.predicate())),
                       SpellLiteral(Term(view.object())));
  }
  if (view.tag() == TermTag::kString) return fmt::format("'{}'", view.value());
  if (view.tag() == TermTag::kLangString)
    return fmt::format("'{}'@{}", view.value(), view.lang_dir());
  return fmt::format("'{}'^^xsd:{}", view.value(),
                     view.datatype().substr(view.datatype().find('#') + 1));
}

std::string GenerateConstant(Random& random) {
  return SpellLiteral(GenerateLiteral(random, random.Below(kLiteralFamilies)));
}

std::string GenerateValueTest(Random& random, const std::string& a,
                              const std::string& b) {
  const std::string form =
      random.Pick({"{a} {op} {c}",
                   "{a} {op} {c}",
                   "{a} {op} {n}",
                   "{c} {op} {a}",
                   "!({a} {op} {c})",
                   "{a} IN ({c}, {n}, '{t}')",
                   "{a} NOT IN ('{t}', :n0)",
                   "YEAR({a}) {op} 2000",
                   "MONTH({a}) {op} DAY({a})",
                   "STRSTARTS({a}, '{t}')",
                   "STRSTARTS(STR({a}), '{t}')",
                   "STRSTARTS(STR({a}), 'x:n1')",
                   "!STRSTARTS({a}, 'a')",
                   "STRENDS({a}, '{t}')",
                   "CONTAINS({a}, '{t}')",
                   "CONTAINS(LCASE({a}), '{t}')",
                   "REGEX({a}, '^{t}')",
                   "REGEX({a}, '{t}', 'i')",
                   "REGEX(STR({a}), '^a?{t}.')",
                   "REGEX({a}, '{t}b*$')",
                   "REGEX({a}, '{t}|1')",
                   "REGEX({a}, '(ab|{t})[a-k]?(?:text,|aa)+', 'i')",
                   "REGEX({a}, '^[(a]{{1,2}}{t}')",
                   "LANG({a}) {op} 'en'",
                   "LANGMATCHES(LANG({a}), 'EN')",
                   "DATATYPE({a}) = xsd:decimal",
                   "isNumeric({a})",
                   "isTRIPLE({a})",
                   "isLiteral({a})",
                   "hasLANGDIR({a})",
                   "LANGDIR({a}) = 'rtl'",
                   "OBJECT({a}) {op} {b}",
                   "YEAR({a}) {op} 1",
                   "{a} - {b} {op} 'P1D'^^xsd:duration",
                   "{a} + 'P1D'^^xsd:duration {op} {b}",
                   "{a}",
                   "{a} {op} {b}",
                   "{a} = {b}",
                   "{a} = {b}",
                   "STR({a}) {op} STR({b})",
                   "LCASE({a}) = LCASE({b})",
                   "{a} + {n} {op} {b}",
                   "{a} - {b} {op} {n}",
                   "{n} - {a} {op} {b}",
                   "ABS({a} - {b}) {op} {n}",
                   "{a} > {b} - 1 && {a} <= {b} + {n}",
                   "{a} * 2 {op} {b} / {n}"});
  return Format(form, a, b, random);
}

std::string GenerateValue(Random& random, const std::string& a,
                          const std::string& b) {
  const std::string form = random.Pick({"{a} + {b}",
                                        "{a} - {n}",
                                        "{a} * {b}",
                                        "{a} / {n}",
                                        "-{a}",
                                        "ABS({a})",
                                        "ROUND({a} * 1.5)",
                                        "STR({a} + 0)",
                                        "STR(FLOOR({a}))",
                                        "YEAR({a})",
                                        "STR({a})",
                                        "LCASE({a})",
                                        "LANG({a})",
                                        "DATATYPE({a})",
                                        "STRLEN({a})",
                                        "STRBEFORE({a}, '{t}')",
                                        "STRAFTER({a}, '{t}')",
                                        "CONCAT({a}, {b})",
                                        "SUBSTR({a}, 2)",
                                        "xsd:integer({a})",
                                        "xsd:int({a})",
                                        "xsd:date({a})",
                                        "xsd:time({a})",
                                        "{a} - {b}",
                                        "{a} + 'P1M'^^xsd:duration",
                                        "DAY({a})",
                                        "ADJUST({a}, 'PT1H'^^xsd:duration)",
                                        "TRIPLE(:n0, :p, {a})",
                                        "OBJECT({a})",
                                        "IF({a} {op} {c}, {b}, {c})",
                                        "{a} {op} {b}"});
  return "(" + Format(form, a, b, random) + ")";
}

}  // namespace trivium::reference
