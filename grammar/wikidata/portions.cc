#include "grammar/wikidata/portions.h"

#include <string>
#include <utility>
#include <variant>

#include "grammar/shape.h"
#include "grammar/wikidata/vocabulary.h"

namespace trivium::wikidata {
namespace {

using algebra::Expression;
using algebra::MakePattern;
using algebra::PatternPtr;
using enum algebra::Function;

// Blazegraph's defaults.
constexpr uint64_t kRowsOfSlice = 1000;
constexpr uint64_t kRowsOfSample = 100;

// It looks random, but is the same for one triple and seed.
Expression Shuffled(const algebra::TriplePattern& triple,
                    const std::string& seed) {
  Expression text = CallOf(kConcat, {ConstantExpression(Term::String(seed))});
  for (const auto* node :
       {&triple.subject, &triple.predicate, &triple.object}) {
    if (std::holds_alternative<Term>(*node)) continue;
    text.operands.push_back(
        CallOf(kCoalesce, {CallOf(kStr, {ExpressionOf(*node)}),
                           ConstantExpression(Term::String(""))}));
  }
  return CallOf(kMd5, {std::move(text)});
}

}  // namespace

PatternPtr SliceOf(Block block, algebra::Query& query) {
  const PatternPtr all = MakePattern(algebra::Bgp{{block.triple()}});
  const auto offset = block.TakeCount("bd:slice.offset");
  const auto limit = block.TakeCount("bd:slice.limit");
  const auto range = block.TakeVariable("bd:slice.range");
  block.RefuseOtherParameters();
  if (!range)
    return MakePattern(
        algebra::Slice{all, offset.value_or(0), limit.value_or(kRowsOfSlice)});
  const algebra::Variable count = query.NewVariable();
  return MakePattern(algebra::Extend{
      MakePattern(algebra::Group{all, {}, {{.result = count}}}),
      {{*range, CallOf(kStrDt, {CallOf(kStr, {VariableExpression(count)}),
                                ConstantExpression(
                                    Term::Iri(Expanded("xsd:long")))})}}});
}

PatternPtr SampleOf(Block block) {
  PatternPtr all = MakePattern(algebra::Bgp{{block.triple()}});
  const auto limit = block.TakeCount("bd:sample.limit");
  const std::string seed = block.TakeText("bd:sample.seed").value_or("0");
  const std::string type =
      block.TakeText("bd:sample.sampleType").value_or("RANDOM");
  block.RefuseOtherParameters();
  if (type != "RANDOM" && type != "EVEN" && type != "DENSE")
    block.Fail(R"(needs "RANDOM", "EVEN" or "DENSE" for bd:sample.sampleType)");
  if (type != "DENSE") {
    all = MakePattern(algebra::OrderBy{
        all,
        {{type == "RANDOM" && seed == "0" ? CallOf(kRand, {})
                                          : Shuffled(block.triple(), seed)}}});
  }
  return MakePattern(algebra::Slice{all, 0, limit.value_or(kRowsOfSample)});
}

}  // namespace trivium::wikidata
