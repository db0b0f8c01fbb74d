#include <fmt/core.h>
#include <gtest/gtest.h>

#include <bit>
#include <chrono>
#include <cmath>
#include <random>
#include <string>

#include "rdf/xsd/date_time.h"
#include "rdf/xsd/decimal.h"
#include "rdf/xsd/floating.h"
#include "runtime/error.h"

namespace trivium::xsd {
namespace {

constexpr DateTime::Parts kDate = DateTime::kAll & ~DateTime::kClock;

Decimal Parsed(const std::string& lexical) {
  return Decimal::Parse(lexical).value();
}

// Often near the size at which the representation changes, and rich in the
// digits that carry.
Decimal RandomDecimal(std::mt19937_64& random) {
  std::string text(1 + random() % 45, '0');
  for (char& digit : text) digit = "0001234567899999"[random() % 16];
  if (random() % 3 > 0) text.insert(random() % text.size(), ".");
  return Parsed((random() % 2 == 0 ? "-" : "") + text);
}

TEST(Decimal, ObeysTheLawsOfExactArithmetic) {
  std::mt19937_64 random(1);
  const Decimal ulp = Parsed("0.000000000000000001");
  for (int i = 0; i < 5000; ++i) {
    const Decimal a = RandomDecimal(random);
    const Decimal b = RandomDecimal(random);
    const Decimal c = RandomDecimal(random);
    SCOPED_TRACE(a.ToString() + " " + b.ToString() + " " + c.ToString());
    ASSERT_EQ((a + b + -b).ToString(), a.ToString());
    ASSERT_EQ((a * (b + c)).ToString(), (a * b + a * c).ToString());
    ASSERT_TRUE((a <=> b) == ((a + -b).sign() <=> 0));
    const Decimal floor = a.Rounded(Rounding::kFloor);
    ASSERT_TRUE(floor.scale() == 0 && floor <= a && a < floor + Decimal(1));
    ASSERT_EQ(a.ToDouble(), std::strtod(a.ToString().c_str(), nullptr));
    ASSERT_EQ(a.ToFloat(), std::strtof(a.ToString().c_str(), nullptr));
    if (b.sign() <= 0) continue;
    const Decimal twice_the_error = (a / b * b + -a) * Decimal(2);
    ASSERT_TRUE(-(ulp * b) <= twice_the_error && twice_the_error <= ulp * b);
  }
}

TEST(Decimal, LimitsOnlyArithmetic) {
  const std::string nines(Decimal::kMaxDigits, '9');
  EXPECT_EQ((Parsed(nines) * Decimal(1)).ToString(), nines);
  EXPECT_THROW(Parsed(nines) + Decimal(1), Error);
  EXPECT_EQ(Parsed(nines + nines).ToString(), nines + nines);
  EXPECT_TRUE(Parsed(nines) < Parsed(nines + nines));
  const Decimal tiny = Parsed("." + std::string(nines.size() - 1, '0') + "1");
  EXPECT_THROW(tiny * tiny, Error);
}

TEST(Decimal, RefusesOtherForms) {
  for (const char* text : {"", ".", "-", "+-1", "1e0", "1.2.3", " 1", "1,0"}) {
    EXPECT_FALSE(Decimal::Parse(text)) << text;
  }
}

TEST(Floating, ReadsBackWhatItWrites) {
  std::mt19937_64 random(2);
  for (int i = 0; i < 5000; ++i) {
    const auto wide = std::bit_cast<double>(random());
    const auto narrow = std::bit_cast<float>(static_cast<uint32_t>(random()));
    if (!std::isfinite(wide) || !std::isfinite(narrow)) continue;
    ASSERT_EQ(ParseDouble(CanonicalForm(wide)), wide);
    ASSERT_EQ(ParseDouble(PositionalForm(wide)), wide);
    ASSERT_EQ(ParseFloat(CanonicalForm(narrow)), narrow);
  }
}

TEST(Floating, RefusesOtherForms) {
  for (const char* text : {"", ".", "e1", "1e", "1e+", "+-1", "++1", "1e1.0",
                           "0x10", "inf", "Infinity", "-NaN", "1 ", "1f"}) {
    EXPECT_FALSE(ParseDouble(text)) << text;
  }
}

TEST(DateTime, AgreesWithTheStandardCalendar) {
  namespace chrono = std::chrono;
  const Int128 epoch = DateTime::Parse("1970-01-01", kDate)->Instant();
  for (int days = -5'000'000; days < 5'000'000; days += 397) {
    const chrono::year_month_day date{chrono::sys_days(chrono::days(days))};
    const int year = static_cast<int>(date.year());
    const std::string text = fmt::format(
        "{:0{}}-{:02}-{:02}", year, year < 0 ? 5 : 4,
        static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()));
    const DateTime parsed = DateTime::Parse(text, kDate).value();
    ASSERT_TRUE(parsed.Instant() - epoch == Int128{days} * 86400) << text;
    ASSERT_EQ(parsed.ToString(kDate), text);
  }
}

TEST(DateTime, RefusesOtherForms) {
  for (const std::string date :
       {"", "999-01-01", "02000-01-01", "+2000-01-01", "2000-1-01",
        "2000-13-01", "2000-00-01", "1900-02-29", "-0001-02-29", "2000-04-31",
        "1000000000000000000-01-01"}) {
    EXPECT_FALSE(DateTime::Parse(date, kDate)) << date;
  }
  for (const std::string time :
       {"", "T00:00", "T24:00:01", "T24:00:00.1", "T23:60:00", "T23:59:60",
        "T00:00:00.", "T00:00:00z", "T00:00:00+14:01", "T00:00:00+0100",
        "T00:00:00Z "}) {
    EXPECT_FALSE(DateTime::Parse("2000-01-01" + time)) << time;
  }
}

}  // namespace
}  // namespace trivium::xsd
