// The functions of SPARQL 1.2 Query, sections 17.4 and 17.5, that evaluate all
// their arguments.

#ifndef TRIVIUM_EXPRESSIONS_FUNCTIONS_FUNCTIONS_H_
#define TRIVIUM_EXPRESSIONS_FUNCTIONS_FUNCTIONS_H_

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>

#include "expressions/value.h"
#include "grammar/algebra.h"

namespace trivium::expressions {

// As many values as the grammar allows the function, none of them an error.
class Arguments {
 public:
  explicit Arguments(std::span<const Value* const> values) : values_(values) {}

  size_t size() const { return values_.size(); }
  const Value& operator[](size_t i) const { return *values_[i]; }

 private:
  std::span<const Value* const> values_;
};

// `out` is an error unless the function sets it. It may point into the
// arguments.
using Function = std::function<void(Arguments in, Value& out)>;

// Each gives an empty function for a name that is not of its family.
Function TermFunction(algebra::Function name);
Function StringFunction(algebra::Function name);
Function RegexFunction(algebra::Function name,
                       const ExpressionEnvironment& environment);
Function NumericFunction(algebra::Function name);
Function TimeFunction(algebra::Function name);
Function HashFunction(algebra::Function name);
Function RandomFunction(algebra::Function name);

// The four operators of arithmetic, for times and durations.
void ApplyToTimes(algebra::Function name, const Value& a, const Value& b,
                  Value& out);

Function IriFunction(std::string base_iri);
Function NowFunction(int64_t microseconds);

// A function that an IRI names. It is empty for an IRI of another family.
struct Overload {
  Function function;
  size_t arguments = 1;
};
Overload FindCast(std::string_view iri);
Overload FindMathFunction(std::string_view iri);
Overload FindDialectFunction(std::string_view iri,
                             const ExpressionEnvironment& environment);
Overload FindGeoFunction(std::string_view iri,
                         const ExpressionEnvironment& environment);

}  // namespace trivium::expressions

#endif  // TRIVIUM_EXPRESSIONS_FUNCTIONS_FUNCTIONS_H_
