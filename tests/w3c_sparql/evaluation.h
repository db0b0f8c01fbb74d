#ifndef TRIVIUM_TESTS_W3C_SPARQL_EVALUATION_H_
#define TRIVIUM_TESTS_W3C_SPARQL_EVALUATION_H_

#include <string>

#include "tests/support/w3c_manifest.h"

namespace trivium {

// From best to worst.
enum class Agreement {
  kExact,
  kByValue,  // Only once numbers and language tags are respelled.
  kNone,
};

struct Outcome {
  Agreement agreement = Agreement::kNone;
  std::string report;  // Both answers, or the error.
};

// Runs a query evaluation or result format test on a new store. Where the test
// expects a SPARQL result format, the engine writes that format too.
Outcome RunEvaluationTest(const ManifestEntry& entry);

}  // namespace trivium

#endif  // TRIVIUM_TESTS_W3C_SPARQL_EVALUATION_H_
