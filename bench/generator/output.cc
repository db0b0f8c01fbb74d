#include "bench/generator/output.h"

#include <algorithm>
#include <array>
#include <charconv>

#include "bench/generator/program.h"

namespace trivium::generator {
namespace {

constexpr int kMostValues = 32;

}  // namespace

void Output::Put(std::string_view before, uint64_t number) {
  char digits[20];
  buffer_ += before;
  buffer_.append(digits,
                 std::to_chars(digits, std::end(digits), number).ptr - digits);
}

bool Output::Begin(uint64_t subject, uint32_t property) {
  if (left_ == 0) return false;
  --left_;
  if (buffer_.size() > kFlushBytes) Flush();
  Put("<http://www.wikidata.org/entity/Q", subject);
  Put("> <http://www.wikidata.org/prop/direct/P", property);
  return true;
}

void Output::Link(uint64_t subject, uint32_t property, uint64_t object) {
  if (!Begin(subject, property)) return;
  Put("> <http://www.wikidata.org/entity/Q", object);
  buffer_ += "> .\n";
}

void Output::Literal(Value value, uint64_t draw) {
  constexpr std::string_view kWords[] = {
      "river", "northern", "history", "of", "the", "analysis", "cell", "Saint",
      "école", "über",     "model",   "in", "new", "growth",   "and",  "house"};
  switch (value) {
    case Value::kText:
      buffer_ += "> \"";
      for (uint64_t i = 0; i < 2 + draw % 8; ++i) {
        buffer_.append(kWords[draw >> (4 * i + 4) & 15]).append(" ");
      }
      Put("", draw >> 48);
      buffer_ += draw % 5 == 0 ? "\"@de" : "\"@en";
      break;
    case Value::kNumber:
      Put("> \"", draw);
      buffer_ += "\"^^<http://www.w3.org/2001/XMLSchema#decimal>";
      break;
    case Value::kDate:
      Put("> \"", 2020 - draw / 336);
      Put(draw % 12 < 9 ? "-0" : "-", 1 + draw % 12);
      Put(draw / 12 % 28 < 9 ? "-0" : "-", 1 + draw / 12 % 28);
      buffer_ += "T00:00:00Z\"^^<http://www.w3.org/2001/XMLSchema#dateTime>";
      break;
    case Value::kPoint:
      // Not typed as WKT, which Virtuoso gives back rounded and retyped.
      Put("> \"Point(", draw % 180);
      Put(".", (draw >> 8) % 100'000);
      Put(" ", (draw >> 28) % 90);
      Put(".", (draw >> 36) % 100'000);
      buffer_ += ")\"";
      break;
    case Value::kUrl:
      Put("> <http://example.org/wiki/Special:FilePath/", draw >> 24);
      buffer_ += ">";
      break;
    default:
      Put("> \"", draw >> 28);
      buffer_ += "\"";
  }
  buffer_ += " .\n";
}

uint64_t Output::DrawEntity(const Property& property, Random& random) const {
  const Pool range = property.range;
  switch (property.value) {
    case Value::kGender:
      return random.Chance(0.25) ? kFemale : kMale;
    case Value::kCountry:
      return world_.Number(world_.DrawAtLevel(range, 0, random));
    case Value::kPopular:
      return world_.Number({range, random.Zipf(world_.Size(range))});
    default:
      return world_.Number({range, random.Skewed(world_.Size(range))});
  }
}

void Output::Values(uint64_t subject, const Property& property,
                    Random& random) {
  std::array<uint64_t, kMostValues> drawn;
  const uint64_t count =
      1 + random.Skewed(std::min(property.most, kMostValues));
  for (uint64_t i = 0; i < count; ++i) {
    drawn[i] = property.links()                   ? DrawEntity(property, random)
               : property.value == Value::kNumber ? random.Zipf(10'000'000)
               : property.value == Value::kDate   ? random.Skewed(400 * 336)
                                                  : random.Next();
    if (std::count(drawn.begin(), drawn.begin() + i, drawn[i]) > 0) continue;
    if (property.links()) {
      Link(subject, property.id, drawn[i]);
    } else if (Begin(subject, property.id)) {
      Literal(property.value, drawn[i]);
    }
  }
}

void Output::Flush() { WriteAndClear(buffer_); }

}  // namespace trivium::generator
