#include <fmt/core.h>

#include "absl/random/random.h"
#include "expressions/functions/functions.h"

namespace trivium::expressions {
namespace {

absl::BitGen& Generator() {
  thread_local absl::BitGen generator;
  return generator;
}

// Version 4 of RFC 4122.
std::string NewUuid() {
  const auto bits = [](int count) { return Generator()() >> (64 - count); };
  return fmt::format("{:08x}-{:04x}-4{:03x}-{:04x}-{:012x}", bits(32), bits(16),
                     bits(12), 0x8000 | bits(14), bits(48));
}

void Rand(Arguments, Value& out) {
  out.SetNumber(
      xsd::Number(TermTag::kDouble, absl::Uniform(Generator(), 0.0, 1.0)));
}

void Uuid(Arguments, Value& out) {
  out.SetIri(out.Buffer() = "urn:uuid:" + NewUuid());
}

void StrUuid(Arguments, Value& out) { out.SetString(out.Buffer() = NewUuid()); }

}  // namespace

Function RandomFunction(algebra::Function name) {
  using enum algebra::Function;
  if (name == kRand) return Rand;
  if (name == kUuid) return Uuid;
  if (name == kStrUuid) return StrUuid;
  return nullptr;
}

}  // namespace trivium::expressions
